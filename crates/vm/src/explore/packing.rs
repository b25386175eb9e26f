//! Numbers as few bytes.

/// A small number takes one byte, whatever its sign. Any other takes this mark and four more.
const LARGE: u8 = u8::MAX;
const BIAS: i32 = 4;

#[inline(always)]
pub(super) fn put(bytes: &mut Vec<u8>, value: i32) {
    match u8::try_from(value.wrapping_add(BIAS)) {
        Ok(small) if small < LARGE => bytes.push(small),
        _ => put_large(bytes, value),
    }
}

#[inline(never)]
fn put_large(bytes: &mut Vec<u8>, value: i32) {
    bytes.push(LARGE);
    bytes.extend(value.to_le_bytes());
}

#[inline(always)]
pub(super) fn take(bytes: &mut &[u8]) -> i32 {
    let (value, length) = match **bytes {
        [LARGE, a, b, c, d, ..] => (i32::from_le_bytes([a, b, c, d]), 5),
        _ => (i32::from(bytes[0]) - BIAS, 1),
    };
    *bytes = &bytes[length..];
    value
}

#[inline(always)]
pub(super) fn put_all<const N: usize>(bytes: &mut Vec<u8>, values: [i32; N]) {
    let biased = values.map(|value| value.wrapping_add(BIAS).cast_unsigned());
    if biased.iter().all(|&it| it < u32::from(LARGE)) {
        bytes.extend_from_slice(&biased.map(|it| it as u8));
    } else {
        values.into_iter().for_each(|value| put(bytes, value));
    }
}

#[inline(always)]
pub(super) fn take_all<const N: usize>(bytes: &mut &[u8]) -> [i32; N] {
    match bytes.split_first_chunk::<N>() {
        Some((small, rest)) if small.iter().all(|&it| it != LARGE) => {
            *bytes = rest;
            small.map(|it| i32::from(it) - BIAS)
        }
        _ => std::array::from_fn(|_| take(bytes)),
    }
}

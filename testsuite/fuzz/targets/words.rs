//! Changes a program by whole words. A change of bytes seldom gets past the parser.

use std::ops::Range;

use fastrand::Rng;

const NUMBERS: [&str; 8] = ["0", "1", "2", "3", "-1", "65536", "2147483647", "-2147483648"];

/// Changes the first `size` bytes of `data`, and gives their new size.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut random = Rng::with_seed(seed.into());
    match changed(&data[..size], &mut random).filter(|it| it.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(&text);
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}

/// With none, it is libFuzzer's turn.
fn changed(text: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let words = stretches(text, |byte| !byte.is_ascii_alphanumeric());
    let statements = stretches(text, |byte| matches!(byte, b';' | b'\n' | 0));
    let (place, patch) = match random.u8(..5) {
        0 => (random.choice(&words)?, text[random.choice(&words)?.clone()].to_vec()),
        1 => {
            let numbers: Vec<_> =
                words.iter().filter(|it| text[it.start].is_ascii_digit()).collect();
            (random.choice(numbers)?, random.choice(NUMBERS)?.into())
        }
        2 => (random.choice(&statements)?, text[random.choice(&statements)?.clone()].to_vec()),
        3 => {
            let (place, other) = (random.choice(&statements)?, random.choice(&statements)?);
            (place, [&text[other.clone()], b";", &text[place.clone()]].concat())
        }
        _ => return None,
    };
    Some([&text[..place.start], &patch, &text[place.end..]].concat())
}

/// The places of what stands between separators.
fn stretches(text: &[u8], is_separator: fn(&u8) -> bool) -> Vec<Range<usize>> {
    let (mut places, mut start) = (Vec::new(), 0);
    for part in text.split(is_separator) {
        if !part.is_empty() {
            places.push(start..start + part.len());
        }
        start += part.len() + 1;
    }
    places
}

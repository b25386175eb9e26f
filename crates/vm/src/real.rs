//! Writes a real as C's `%g` does.

pub(crate) fn show(value: f32) -> String {
    const DIGITS: i32 = 6;
    let scientific = format!("{:.*e}", DIGITS as usize - 1, f64::from(value));
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('e').map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>()))
    else {
        return scientific.to_lowercase();
    };
    let trimmed = |number: &str| {
        if number.contains('.') {
            number.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            number.to_owned()
        }
    };
    if (-4..DIGITS).contains(&exponent) {
        trimmed(&format!("{:.*}", (DIGITS - 1 - exponent) as usize, f64::from(value)))
    } else {
        format!("{}e{exponent:+03}", trimmed(mantissa))
    }
}

#[test]
fn matches_c() {
    let cases = [
        (0.0, "0"),
        (2.5, "2.5"),
        (100_000.0, "100000"),
        (999_999.5, "1e+06"),
        (-0.0001, "-0.0001"),
        (0.000_012_5, "1.25e-05"),
    ];
    for (value, shown) in cases.into_iter().chain([
        (1.0 / 3.0, "0.333333"),
        (f32::INFINITY, "inf"),
        (f32::NAN, "nan"),
    ]) {
        assert_eq!(show(value), shown);
    }
}

//! SDL has no grammar to generate sentences from, so its recovery is tried on slips in the examples.

use pl1::{Artefact, Request, Severity, Source};

use crate::{everything, frontend};

const EXAMPLES: [&str; 2] = [
    include_str!("../../../examples/ping.sdl"),
    include_str!("../../../examples/alternating-bit.sdl"),
];

/// For each token of `text` left out, and then written twice: what was done, and the errors that it gives.
fn slips(text: &str) -> Vec<(String, usize)> {
    let (frontend, source) = (frontend("sdl", None), Source::new("right", text).unwrap());
    let tokens = frontend.analyse(&source, Request::default().emit([Artefact::Tokens])).tokens;
    let slip = |span: pl1::toolkit::Span, copies: usize| {
        let mut changed = text.to_owned();
        changed.replace_range(span.range(), &format!(" {} ", source.slice(span)).repeat(copies));
        let changed = Source::new("slip", changed).unwrap();
        let analysis = frontend.analyse(&changed, everything(&*frontend));
        let what = format!("{copies} of `{}` at {:?}", source.slice(span), source.position(span));
        (what, analysis.diagnostics.count(Severity::Error))
    };
    tokens.iter().flat_map(|token| [0, 2].map(|copies| slip(token.span, copies))).collect()
}

#[test]
fn a_token_left_out_or_doubled_gives_one_error_nearly_always_and_never_more_than_two() {
    let all = EXAMPLES.map(slips).concat();
    let noticed = all.iter().filter(|(_, errors)| *errors > 0).count();
    let echoed: Vec<_> = all.iter().filter(|(_, errors)| *errors > 1).collect();
    assert!(noticed * 10 > all.len() * 9, "{noticed} of {}", all.len());
    assert!(echoed.len() * 50 < noticed, "{echoed:#?}");
    assert!(echoed.iter().all(|(_, errors)| *errors == 2), "{echoed:#?}");
}

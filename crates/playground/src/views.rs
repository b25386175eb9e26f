//! What follows the text as it is typed: its errors, its colours, and the view that is open.

use maud::{Markup, html};
use pl1::render::html::panes::{self, TreeView, pane, prose};
use pl1::toolkit::detection::{Chosen, advise, dialect_name};
use pl1::toolkit::{Execution, text};
use pl1::{Analysis, Artefact, Diagnostic, Locale, Request, Text};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::program::{Offsets, Opened};

/// How much of an artefact's text is shown. The rest can be downloaded.
const MOST_SHOWN_BYTES: usize = 200_000;
/// How many tokens get a colour.
const MOST_COLOURED: usize = 20_000;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum View {
    Tokens,
    Tree,
    Ast,
    Symbols,
    Code,
    Scan,
}

impl View {
    fn artefact(self) -> Artefact {
        match self {
            View::Tokens => Artefact::Tokens,
            View::Tree => Artefact::Tree,
            View::Ast => Artefact::Ast,
            View::Symbols => Artefact::Symbols,
            View::Code => Artefact::Code,
            View::Scan => Artefact::Scan,
        }
    }

    fn markup(self, analysis: &Analysis, locale: Locale) -> Markup {
        if let Err(why) = panes::check_size(analysis) {
            return html! { p.faint { (why.get(locale)) } };
        }
        let say = |english, spanish| Text::new(english, spanish).get(locale).to_owned();
        match self {
            View::Tokens => pane("tokens", "Tokens", panes::tokens(analysis)),
            View::Tree => html! {
                (panes::trees(analysis, &[TreeView::Folded, TreeView::Whole], locale))
                (panes::stepper(analysis, locale))
            },
            View::Ast => panes::trees(analysis, &[TreeView::Ast], locale),
            View::Symbols => {
                pane("symbols", &say("Symbols", "Símbolos"), panes::symbols(analysis, locale))
            }
            View::Code if !analysis.is_ok() => html! {
                p.faint { (say("There is no code until the program has no errors.", "No hay código hasta que el programa no tenga errores.")) }
            },
            View::Code => pane("code", &say("Code", "Código"), listing(Artefact::Code, analysis)),
            View::Scan => html! {
                (panes::automaton(analysis, locale))
                .row { (pane("scan", &say("Steps", "Pasos"), listing(Artefact::Scan, analysis))) }
            },
        }
    }
}

fn listing(artefact: Artefact, analysis: &Analysis) -> Markup {
    let text = crate::files::as_text(artefact, analysis);
    let shown = &text[..text.floor_char_boundary(MOST_SHOWN_BYTES)];
    html! { pre.text { (shown) @if shown.len() < text.len() { "\n…" } } }
}

pub(crate) fn analyse(program: &Opened, view: Option<View>, locale: Locale) -> Result<Value, Text> {
    let Opened { source, frontend, guess } = program;
    let language = frontend.language();
    let view = view.filter(|view| frontend.artefacts().contains(&view.artefact()));
    let request = Request::default().emit([Artefact::Tokens]).emit(view.map(View::artefact));
    let mut analysis = frontend.analyse(source, request);
    advise(&mut analysis, Chosen::ByName);
    let offsets = Offsets::of(source.text());
    let mark = |it: &&Diagnostic| {
        let help = it.help.iter().flat_map(|help| help.get(locale).lines());
        let markup = html! { p { (prose(it.message.get(locale))) } @for line in help { p.faint { (prose(line)) } } };
        let at = source.position(it.span);
        json!({"range": offsets.range(it.span), "isError": it.is_error(), "markup": markup.0, "code": it.code.to_string(), "line": at.line, "column": at.column})
    };
    // Three numbers for each, since an object for each would cost more than the analysis.
    let tokens = analysis.tokens.iter().take(MOST_COLOURED).flat_map(|&token| {
        let [from, to] = offsets.range(token.span);
        let colour = ["plain", "keyword", "literal"]
            .iter()
            .position(|&it| it == panes::colour(&analysis, token));
        [from, to, colour.unwrap_or_default() as u32]
    });
    let switch =
        |it: pl1::toolkit::Switch| json!({"key": it.key, "value": it.value, "isOn": it.is_on});
    let guess = guess.as_ref().map(|it| text!("read as {it}", "leído como {it}"));
    Ok(json!({
        "language": language.name,
        "dialect": dialect_name(&**frontend),
        "guess": guess.map(|it| prose(it.get(locale)).0),
        "isOk": analysis.is_ok(),
        "verdict": pl1::render::text::verdict(&analysis).get(locale),
        "artefacts": frontend.artefacts().iter().map(|it| it.name()).collect::<Value>(),
        "runs": language.execution != Execution::None,
        "hasThreads": language.has_threads,
        "hasMonitors": program.frontend.with_parameters(&Default::default()).is_some(),
        "switches": frontend.switches().into_iter().map(switch).collect::<Value>(),
        "marks": analysis.diagnostics.shown().iter().map(mark).collect::<Value>(),
        "tokens": tokens.collect::<Value>(),
        "diagnostics": panes::diagnostics(&analysis, locale).0,
        "view": view.map(|view| view.markup(&analysis, locale).0),
    }))
}

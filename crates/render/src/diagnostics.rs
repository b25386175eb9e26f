//! Diagnostics for people: the message, the source line with a caret, and the advice.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use pl1_core::{Diagnostic, Diagnostics, Locale, MAX_SHOWN, Severity, Source, Span, Text, text};

use crate::printable;

/// How diagnostics look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The language of the prose.
    pub locale: Locale,
    /// Whether to use a terminal's colours.
    pub is_coloured: bool,
}

impl Style {
    /// No colours.
    pub fn plain(locale: Locale) -> Style {
        Style { locale, is_coloured: false }
    }

    /// With colours.
    pub fn coloured(locale: Locale) -> Style {
        Style { locale, is_coloured: true }
    }

    fn render(self, group: Group) -> String {
        let renderer = if self.is_coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]) + "\n"
    }

    fn level(self, severity: Severity) -> Level<'static> {
        let level = if severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        level.with_name(noun(severity).get(self.locale).to_owned())
    }
}

/// What a diagnostic of that severity is called.
pub fn noun(severity: Severity) -> Text {
    match severity {
        Severity::Error => Text::new("error", "error"),
        _ => Text::new("warning", "aviso"),
    }
}

/// All of a file's diagnostics that are shown, and a count of the rest.
pub fn all(source: &Source, diagnostics: &Diagnostics, style: Style) -> String {
    let mut out: String = diagnostics.shown().iter().map(|it| one(source, it, style)).collect();
    for severity in [Severity::Error, Severity::Warning] {
        if diagnostics.omitted(severity) > 0 {
            let more = Text::count(diagnostics.omitted(severity), &noun(severity));
            let count = text!(
                "and {more} more: only the first {MAX_SHOWN} are shown",
                "y {more} más: solo se muestran los {MAX_SHOWN} primeros"
            );
            out += &line(severity, &count, style);
        }
    }
    out
}

/// A message that has no place in any source.
pub fn line(severity: Severity, message: &Text, style: Style) -> String {
    let title = style.level(severity).primary_title(message.get(style.locale));
    style.render(Group::with_title(title))
}

/// One diagnostic.
pub fn one(source: &Source, diagnostic: &Diagnostic, style: Style) -> String {
    let (level, code) = (style.level(diagnostic.code.severity()), diagnostic.code.to_string());
    let (name, message) = (printable(source.name()), diagnostic.message.get(style.locale));
    if source.end().end == 0 {
        return style
            .render(Group::with_title(level.primary_title(format!("{name}: {message}")).id(code)));
    }
    let mut marks = vec![Mark::new(source, diagnostic.span, AnnotationKind::Primary, None)];
    for label in &diagnostic.labels {
        let text = Some(label.text.get(style.locale));
        if label.span == diagnostic.span {
            marks[0].label = text;
        } else {
            marks.push(Mark::new(source, label.span, AnnotationKind::Context, text));
        }
    }
    let mut group = Group::with_title(level.primary_title(message).id(code));
    if let Some(snippet) = joint_snippet(source, &marks) {
        group = group.element(snippet.path(name));
    } else if let Some(each) =
        marks.chunks(1).map(|mark| joint_snippet(source, mark)).collect::<Option<Vec<_>>>()
    {
        group = group.elements(each.into_iter().map(|snippet| snippet.path(name.clone())));
    } else {
        let at = source.position(diagnostic.span);
        let origin = Origin::path(name).line(at.line as usize).char_column(at.column as usize);
        marks.sort_by_key(|mark| mark.span);
        group =
            group.element(origin).elements(marks.iter().map(|mark| cropped_snippet(source, mark)));
    }
    if let Some(help) = &diagnostic.help {
        let level = Level::HELP.with_name(text!("help", "ayuda").get(style.locale).to_owned());
        group = group.element(level.message(help.get(style.locale)));
    }
    style.render(group) + "\n"
}

/// An underline, kept within one line.
struct Mark<'a> {
    span: Span,
    line: u32,
    kind: AnnotationKind,
    label: Option<&'a str>,
}

impl<'a> Mark<'a> {
    fn new(source: &Source, span: Span, kind: AnnotationKind, label: Option<&'a str>) -> Self {
        let line = source.position(span).line;
        Mark { span: Span { end: span.end.min(source.line(line).end), ..span }, line, kind, label }
    }

    fn within(&self, excerpt: Span) -> Annotation<'a> {
        let offset = |at: u32| (at.min(excerpt.end) - excerpt.start) as usize;
        self.kind.span(offset(self.span.start)..offset(self.span.end)).label(self.label)
    }
}

/// The lines from the first mark to the last, unless that much text would be slow to lay out.
fn joint_snippet<'a>(
    source: &'a Source,
    marks: &[Mark<'a>],
) -> Option<Snippet<'a, Annotation<'a>>> {
    const MOST_BYTES: usize = 20_000;
    let lines = marks.iter().map(|mark| mark.line);
    let (first, last) = (lines.clone().min()?, lines.max()?);
    let excerpt = source.line(first).to(source.line(last));
    let snippet = Snippet::source(source.slice(excerpt)).line_start(first as usize);
    (excerpt.range().len() <= MOST_BYTES)
        .then(|| snippet.annotations(marks.iter().map(|it| it.within(excerpt))))
}

fn cropped_snippet<'a>(source: &'a Source, mark: &Mark<'a>) -> Snippet<'a, Annotation<'a>> {
    const MARGIN: usize = 60;
    let (text, line, at) = (source.text(), source.line(mark.line).range(), mark.span.range().start);
    let start = text.floor_char_boundary(at.saturating_sub(MARGIN).max(line.start));
    let excerpt = Span::from(start..text.floor_char_boundary((at + MARGIN).min(line.end)));
    Snippet::source(source.slice(excerpt))
        .line_start(mark.line as usize)
        .annotation(mark.within(excerpt))
}

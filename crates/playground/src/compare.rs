//! A student's own files against the program: each is taken for what it holds.

use maud::{Markup, html};
use pl1::compare::sorting::{self, Shelf};
use pl1::compare::{Criteria, Finding, Reference, Subject, Verdict, Work, report};
use pl1::render::html::panes::prose;
use pl1::render::printable;
use pl1::toolkit::text;
use pl1::{Locale, Phase, Source, Text};
use serde_json::{Value, json};

use crate::File;
use crate::program::{Offsets, Opened};

const MOST_LINES_SHOWN: usize = 5000;

pub(crate) fn compare(program: &Opened, files: &[File], locale: Locale) -> Result<Value, Text> {
    let reference = Reference::new(&*program.frontend, &program.source, Phase::Semantic);
    let files: Vec<Source> = files.iter().map(File::source).collect::<Result<_, _>>()?;
    let work = sort(&reference, &files);
    let verdicts = pl1::compare::compare(&[(&reference, &work)], &Criteria::default()).concat();
    let grammar = work.grammar.iter().flat_map(|it| it.as_ref());
    let taken: Vec<&str> =
        work.files.iter().flat_map(|(_, file)| file).chain(grammar).map(Source::name).collect();
    let offsets = Offsets::of(program.source.text());
    let markup = html! {
        @for (verdict, (_, file)) in verdicts.iter().zip(&work.files) {
            (judged(&program.source, &offsets, verdict, file.as_ref().ok(), locale))
        }
        @for file in files.iter().filter(|file| !taken.iter().any(|it| it.contains(file.name()))) {
            @let name = Text::code(file.name());
            p.faint { (prose(text!("{name} was not used.", "{name} no se ha usado.").get(locale))) }
        }
    };
    let mark = |it: &Finding| {
        Some(
            json!({"range": offsets.range(it.span?), "isError": false, "markup": html! { p { (prose(it.message.get(locale))) } }.0}),
        )
    };
    Ok(
        json!({"markup": markup.0, "marks": verdicts.iter().flat_map(|it| &it.differences).filter_map(mark).collect::<Value>()}),
    )
}

fn sort(reference: &Reference, files: &[Source]) -> Work {
    let all: Vec<&Source> = files.iter().collect();
    let mut work = Work::default();
    for subject in reference.subjects() {
        // A file that tells of no error holds nothing to know it by.
        let is_called_so = |file: &&Source| {
            subject == Subject::Errors && file.name().to_lowercase().contains("err")
        };
        let file = sorting::pick(reference, subject, &all)
            .or_else(|| files.iter().find(is_called_so).cloned().map(Ok));
        work.files.extend(file.map(|file| (subject, file)));
    }
    if let Some((_, Ok(parse))) = work.files.iter().find(|(subject, _)| *subject == Subject::Parse)
    {
        let shelf = Shelf::new(files.iter().cloned());
        work.grammar = shelf.replaying(reference, parse).or_else(|| shelf.likeliest());
    }
    work
}

fn judged(
    program: &Source,
    offsets: &Offsets,
    verdict: &Verdict,
    file: Option<&Source>,
    locale: Locale,
) -> Markup {
    let finding = |it: &Finding, is_note: bool| {
        let range = it.span.map(|span| offsets.range(span));
        let in_file = it.line.map(|line| text!("your line {line}", "tu línea {line}"));
        html! {
            li.faint[is_note] {
                button.place data-from=[range.map(|it| it[0])] data-to=[range.map(|it| it[1])] data-line=[it.line] hidden[range.is_none() && in_file.is_none()] {
                    @if let Some(span) = it.span { (program.position(span)) }
                    @if range.is_some() && in_file.is_some() { " · " }
                    @if let Some(in_file) = in_file { (in_file.get(locale)) }
                }
                " " (prose(it.message.get(locale)))
            }
        }
    };
    let is_wrong = verdict.status.is_failure();
    let is_marked = |line: u32| verdict.differences.iter().any(|it| it.line == Some(line));
    html! {
        section.pane.verdict {
            .bar {
                span.badge.good[!is_wrong].bad[is_wrong] { (report::headline(verdict).get(locale)) }
                span.faint { (verdict.file.as_deref().unwrap_or_default()) }
            }
            ul {
                @for it in &verdict.differences { (finding(it, false)) }
                @for it in &verdict.notes { (finding(it, true)) }
            }
            @if let Some(file) = file.filter(|_| is_wrong) {
                .scroll tabindex="0" { pre.listing {
                    @for (number, line) in (1..).zip(file.text().lines().take(MOST_LINES_SHOWN)) {
                        span.line.bad[is_marked(number)] { (printable(&line.replace('\t', "    "))) }
                    }
                } }
            }
        }
    }
}

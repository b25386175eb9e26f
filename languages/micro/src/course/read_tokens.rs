//! Reads a student's tokens, of the book or of an edition. The courses fix no layout, so the reader
//! takes the one that explains most of the file.

use pl1_core::listing::{self, ListedToken, Listing};
use pl1_core::{Lexicon, Text, TokenClass};

use super::OTHER_LINES;

/// How a line shows a token. Each may also explain some lines of those before it.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// `el token fue: ID`, or `Token: Identificador lexema: a`.
    Labelled,
    /// `a -> ID`, in either order.
    Arrow,
    /// `Identificador 'a'`.
    Quoted,
    /// `│ a │ ID │ 2 │`, with the columns in any order.
    Table,
    /// `Identificador: a`.
    Colon,
}

/// The number of a line, and its cells.
type Row<'a> = (u32, Vec<&'a str>);

pub(crate) fn read_tokens<'a>(text: &'a str, lexicon: &Lexicon) -> Listing<ListedToken<'a>> {
    let layout = Layout::of(text);
    let mut listing = Listing::default();
    let (mut rows, mut errors): (Vec<Row>, Vec<ListedToken>) = Default::default();
    for (number, line) in listing::lines(text) {
        match layout.cells(line) {
            Some(cells) if rows.is_empty() && layout.is_heading(&cells) => {}
            Some(cells) => rows.push((number, cells)),
            None if is_error(line) => errors.push(ListedToken::new(number, "Error léxico")),
            None if line.contains(char::is_alphanumeric) => listing.depart(number, OTHER_LINES),
            None => {}
        }
    }
    let (code, lexeme) = layout.columns(&rows);
    for (number, cells) in rows {
        let mut token = ListedToken::new(number, cells.get(code).copied().unwrap_or_default());
        token.lexeme = cells.get(lexeme).copied();
        listing.items.push(token);
    }
    if let Some(first) = listing.items.first()
        && !matches!(layout, Layout::Labelled | Layout::Quoted)
    {
        let how =
            Text::new("the tokens have another layout", "los tokens se disponen de otra forma");
        listing.depart(first.line, how);
    }
    if matches!(layout, Layout::Quoted | Layout::Table) {
        tell_keywords_apart(&mut listing.items, lexicon);
    }
    for token in listing.items.iter_mut().filter(|token| names_family(token)) {
        token.attribute = token.lexeme;
    }
    listing.items.extend(errors);
    listing.items.sort_by_key(|token| token.line);
    listing
}

impl Layout {
    /// The first layout that explains at least half as many lines as any other.
    fn of(text: &str) -> Layout {
        const SAMPLE: usize = 1000;
        let layouts = [Self::Labelled, Self::Arrow, Self::Quoted, Self::Table, Self::Colon];
        let counts = layouts.map(|layout| {
            listing::lines(text).filter_map(|(_, line)| layout.cells(line)).take(SAMPLE).count()
        });
        let most = counts.into_iter().max().unwrap_or_default();
        let fitting = layouts.into_iter().zip(counts).find(|&(_, count)| 2 * count >= most);
        fitting.map_or(Self::Labelled, |(layout, _)| layout)
    }

    /// The cells of a line that shows a token. Where the layout fixes their order, the code is first.
    fn cells(self, line: &str) -> Option<Vec<&str>> {
        let cells = match self {
            Layout::Labelled => return labelled(line),
            Layout::Arrow => {
                let arrows = ["-->", "->", "=>", "→"];
                let (left, right) = arrows.iter().find_map(|arrow| line.rsplit_once(arrow))?;
                vec![unquoted(left), unquoted(right.trim_end_matches("(PR)"))]
            }
            Layout::Quoted => {
                let quote = line.chars().last().filter(|last| matches!(last, '\'' | '"'))?;
                let (code, lexeme) = line.strip_suffix(quote)?.split_once(quote)?;
                vec![code.trim_end_matches([' ', '\t', ':']), lexeme]
            }
            Layout::Table => {
                let cells = line.split(['│', '┃', '║', '|', '\t']).map(unquoted);
                cells.filter(|cell| !cell.is_empty()).collect()
            }
            Layout::Colon if is_error(line) => return None,
            Layout::Colon => {
                let (code, lexeme) = line.split_once(':')?;
                Some(vec![code.trim_end(), unquoted(lexeme)]).filter(|it| !it[1].contains(' '))?
            }
        };
        let is_row = cells.len() > 1 && cells.iter().all(|cell| !cell.is_empty());
        (is_row && line.contains(char::is_alphanumeric)).then_some(cells)
    }

    fn is_heading(self, cells: &[&str]) -> bool {
        matches!(self, Layout::Arrow | Layout::Table)
            && cells.iter().any(|cell| cell.to_lowercase().starts_with("lexem"))
    }

    /// The columns of the code and of the lexeme. Lexemes have punctuation, and codes have letters.
    fn columns(self, rows: &[Row]) -> (usize, usize) {
        const MOST_COLUMNS: usize = 6;
        if !matches!(self, Layout::Arrow | Layout::Table) {
            return (0, 1);
        }
        let best = |taken: Option<usize>, fits: fn(&str) -> bool| {
            let count = |&at: &usize| {
                rows.iter().filter(|(_, cells)| cells.get(at).is_some_and(|it| fits(it))).count()
            };
            (0..MOST_COLUMNS).rev().filter(|&at| Some(at) != taken).max_by_key(count).unwrap_or(0)
        };
        let lexeme = best(None, is_punctuation);
        (best(Some(lexeme), |cell| cell.contains(char::is_alphabetic)), lexeme)
    }
}

/// The code after the label, and the lexeme where there is one.
fn labelled(line: &str) -> Option<Vec<&str>> {
    let lower = line.to_ascii_lowercase();
    // A prompt with no line break may come first.
    let label_end = match lower.find("el token fue") {
        Some(at) => at + "el token fue".len(),
        None => lower.starts_with("token").then_some("token".len())?,
    };
    let rest = line[label_end..].trim_start().strip_prefix(':')?.trim_start();
    let marks = ["lexem", "léxem"];
    let Some(at) = marks.iter().find_map(|mark| rest.to_ascii_lowercase().find(mark)) else {
        let symbol = Some(unquoted(rest)).filter(|it| it.len() < rest.len() && is_punctuation(it));
        return Some([rest].into_iter().chain(symbol).collect());
    };
    let code = rest[..at].trim_end_matches([' ', '\t', ',', '|']);
    let lexeme = rest[at..].split_once(':').map(|(_, lexeme)| unquoted(lexeme));
    Some([code].into_iter().chain(lexeme).collect())
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |quote: char| cell.strip_prefix(quote)?.strip_suffix(quote);
    inside('\'').or_else(|| inside('"')).unwrap_or(cell)
}

fn is_punctuation(cell: &str) -> bool {
    !cell.contains(char::is_alphanumeric)
}

/// Whether a line that shows no token tells of a lexical error in its place.
fn is_error(line: &str) -> bool {
    let lower = line.to_lowercase();
    let first_word = lower.split(|c: char| !c.is_alphabetic()).next();
    (first_word == Some("error") && lower.contains("xico")) || lower.contains("error de token")
}

/// Whether a line, in lower case, is the error token of a scanner, which may not name its class.
pub(super) fn is_error_token(line: &str) -> bool {
    const KINDS: &[&str] = &["general", "comun", "asignacion", "constante"];
    let is_quoted_error = |cells: Vec<&str>| {
        cells[0].starts_with("error") && KINDS.iter().any(|kind| cells[0].contains(kind))
    };
    let is_error_row = |cells: Vec<&str>| is_punctuation(cells[0]) && cells[1].starts_with("error");
    let names_other_class = ["sint", "synt", "seman"].iter().any(|class| line.contains(class));
    let is_token = Layout::Quoted.cells(line).is_some_and(is_quoted_error)
        || Layout::Arrow
            .cells(line)
            .or_else(|| Layout::Table.cells(line))
            .is_some_and(is_error_row);
    line.contains("error de token") || (is_token && !names_other_class)
}

/// A scanner that is only a table of states finds keywords as names, and leaves them to a later
/// step. If it does so with every one, each is told by its lexeme.
fn tell_keywords_apart(tokens: &mut [ListedToken], lexicon: &Lexicon) {
    let keywords = lexicon.iter().filter(|(_, kind)| kind.class == TokenClass::Keyword);
    let keywords: Vec<&str> = keywords.map(|(_, kind)| kind.terminal).collect();
    let is_keyword = |token: &ListedToken| token.lexeme.is_some_and(|it| keywords.contains(&it));
    let is_word =
        |token: &ListedToken| token.lexeme.is_some_and(|it| it.starts_with(char::is_alphabetic));
    let Some(code) = tokens.iter().find(|it| is_keyword(it)).map(|token| token.code) else {
        return;
    };
    if tokens.iter().all(|token| is_word(token) == (token.code == code)) {
        for token in tokens.iter_mut().filter(|it| is_keyword(it)) {
            token.code = token.lexeme.unwrap_or(code);
        }
    }
}

/// Whether the code is that of a whole family, such as `Operador`, whose lexemes tell its tokens apart.
fn names_family(token: &ListedToken) -> bool {
    const OF_WORDS: &[&str] = &["reserv", "keyword", "clave"];
    const OF_SYMBOLS: &[&str] =
        &["operador", "operator", "aditivo", "puntuaci", "mbolo", "delimit"];
    let Some(lexeme) = token.lexeme else { return false };
    let (code, families) =
        (token.code.to_lowercase(), if is_punctuation(lexeme) { OF_SYMBOLS } else { OF_WORDS });
    families.iter().any(|family| code.contains(family))
}

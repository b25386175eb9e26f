//! A picture as SVG. Labels are in a fixed-width font, so their size is known without the font.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::layout::{self, Slot};
use super::{Figure, Growth, Look, Picture};
use crate::escape_markup;

pub(crate) const STYLE: &str = include_str!("../../assets/picture.css");

/// A little more than any common fixed-width font takes at the size that the style sheet gives.
const COLUMN: f64 = 8.0;
const LINE: f64 = 16.0;
const PADDING: f64 = 7.0;
const GAP: f64 = 10.0;
const MARGIN: f64 = 16.0;
const LOOP_HEIGHT: f64 = 20.0;
/// The room between levels, besides that of a label.
const LEVEL_GAP: f64 = 26.0;
const BEND: f64 = 22.0;
/// Lines to children farther away than this would be too flat to tell apart, so they share a rail.
const FARTHEST_SLANT: f64 = 150.0;

#[derive(Clone, Copy, Default)]
struct Frame {
    /// Of its centre.
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    /// Where its level begins and ends.
    level: (f64, f64),
}

/// A character outside ASCII may come from a fallback font, which is often wider.
fn width_of(text: &str) -> f64 {
    COLUMN * (text.width() as f64 + 0.5 * text.chars().filter(|c| !c.is_ascii()).count() as f64)
}

impl Figure {
    fn size(&self) -> (f64, f64) {
        let widest =
            self.title.iter().chain(&self.details).map(|line| width_of(line)).fold(0.0, f64::max);
        let rim = if self.look == Look::FinalState { 6.0 } else { 0.0 };
        let height = LINE * (self.title.len() + self.details.len()) as f64 + PADDING + rim;
        ((widest + 2.0 * PADDING + rim).max(LINE + PADDING + rim), height)
    }
}

impl Picture {
    /// A whole SVG file, which follows the reader's light or dark mode.
    pub fn svg(&self) -> String {
        self.markup(&format!("<style>\n{STYLE}</style>\n"), &|_| String::new())
    }

    /// The `svg` element. `attributes` gives more of them for the figure of each number.
    pub(crate) fn markup(&self, head: &str, attributes: &dyn Fn(usize) -> String) -> String {
        let (frames, width, height) = self.frames();
        let mut out = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\">\n\
             {head}<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n"
        );
        let mut is_wide = vec![false; frames.len()];
        for (parent, frame) in
            self.figures.iter().zip(&frames).filter_map(|(it, frame)| Some((it.parent?, frame)))
        {
            is_wide[parent] |= (frames[parent].x - frame.x).abs() > FARTHEST_SLANT;
        }
        if self.growth == Growth::Right {
            self.trunks(&mut out, &frames);
        }
        for (figure, frame) in self.figures.iter().zip(&frames) {
            let look = format!("{:?}", figure.look).to_lowercase();
            _ = write!(
                out,
                "<g class=\"figure {look}{}\"{}>",
                marked(figure.marks.shape),
                attributes(figure.number)
            );
            match (figure.parent.map(|parent| frames[parent]), self.growth) {
                (Some(parent), Growth::Down) => {
                    branch(&mut out, parent, *frame, figure.parent.is_some_and(|it| is_wide[it]))
                }
                (Some(parent), Growth::Right) => arrow(&mut out, figure, parent, *frame),
                (None, _) => {}
            }
            if !figure.own_loop.is_empty() {
                own_loop(&mut out, figure, *frame);
            }
            self.shape(&mut out, figure, *frame);
            out += "</g>\n";
        }
        out + "</svg>\n"
    }

    /// The stretch that the arrows from a state share. Those that were visited lie on top.
    fn trunks(&self, out: &mut String, frames: &[Frame]) {
        for is_visited in [false, true] {
            _ = write!(out, r#"<g class="edge{}">"#, marked(is_visited));
            for (figure, child) in self.figures.iter().zip(frames) {
                if let Some(parent) = figure.parent.filter(|_| figure.marks.edge == is_visited) {
                    let parent = frames[parent];
                    let (start, (x, y)) = (parent.x + parent.width / 2.0, turn(parent, *child));
                    _ = write!(out, r#"<path d="M{start:.0} {:.0}H{x:.0}V{y:.0}"/>"#, parent.y);
                }
            }
            *out += "</g>\n";
        }
    }

    /// Also the width and the height of the whole.
    fn frames(&self) -> (Vec<Frame>, f64, f64) {
        let (mut depths, mut slots) = (Vec::new(), Vec::new());
        // For each level, the room before it and its own.
        let mut levels: Vec<(f64, f64)> = Vec::new();
        for figure in &self.figures {
            let ((width, height), depth) =
                (figure.size(), figure.parent.map_or(0, |parent| depths[parent] + 1));
            let above = if figure.own_loop.is_empty() { 0.0 } else { LOOP_HEIGHT + LINE };
            let (room, before, along) = match self.growth {
                Growth::Down => (((width + GAP) / 2.0, (width + GAP) / 2.0), LEVEL_GAP, height),
                Growth::Right => {
                    let half = (height + GAP) / 2.0;
                    (
                        ((half + above).max(LINE + 4.0), half),
                        BEND + LEVEL_GAP + width_of(&figure.edge),
                        width.max(width_of(&figure.own_loop)),
                    )
                }
            };
            levels.resize(levels.len().max(depth + 1), (0.0, 0.0));
            levels[depth] = (
                if depth == 0 { MARGIN } else { levels[depth].0.max(before) },
                levels[depth].1.max(along),
            );
            depths.push(depth);
            slots.push(Slot { parent: figure.parent, room });
        }
        let mut end = 0.0;
        for level in &mut levels {
            *level = (end + level.0, end + level.0 + level.1);
            end = level.1;
        }
        let (centres, breadth) = layout::spread(&slots);
        let frame = |((figure, depth), centre): ((&Figure, usize), f64)| {
            let ((width, height), level) = (figure.size(), levels[depth]);
            let (x, y) = match self.growth {
                Growth::Down => (MARGIN + centre, level.0 + height / 2.0),
                Growth::Right => {
                    (level.0 + width.max(width_of(&figure.own_loop)) / 2.0, MARGIN + centre)
                }
            };
            Frame { x, y, width, height, level }
        };
        let (frames, breadth) = (
            self.figures.iter().zip(depths).zip(centres).map(frame).collect(),
            breadth + 2.0 * MARGIN,
        );
        if self.growth == Growth::Down {
            (frames, breadth, end + MARGIN)
        } else {
            (frames, end + MARGIN, breadth)
        }
    }

    fn shape(&self, out: &mut String, figure: &Figure, Frame { x, y, width, height, .. }: Frame) {
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        let is_round = self.growth == Growth::Right && figure.details.is_empty();
        let (radius, rim) = (
            if is_round { height / 2.0 } else { 6.0 },
            if figure.look == Look::FinalState { 3.0 } else { 0.0 },
        );
        for inset in [0.0].into_iter().chain((rim > 0.0).then_some(rim)) {
            let (left, top, width, height) =
                (left + inset, top + inset, width - 2.0 * inset, height - 2.0 * inset);
            _ = write!(
                out,
                r#"<rect x="{left:.0}" y="{top:.0}" width="{width:.0}" height="{height:.0}" rx="{:.0}"/>"#,
                radius - inset
            );
        }
        let detail = if self.growth == Growth::Right {
            ("item", left + PADDING + rim)
        } else {
            ("detail", x)
        };
        let lines = figure
            .title
            .iter()
            .map(|line| (line, ("title", x)))
            .chain(figure.details.iter().map(|line| (line, detail)));
        for (row, (line, (class, x))) in lines.enumerate() {
            label(out, class, x, top + rim + LINE * (row + 1) as f64, line);
        }
    }
}

fn marked(is_marked: bool) -> &'static str {
    if is_marked { " visited" } else { "" }
}

fn label(out: &mut String, class: &str, x: f64, baseline: f64, text: &str) {
    _ = write!(
        out,
        r#"<text class="{class}" x="{x:.0}" y="{baseline:.0}">{}</text>"#,
        escape_markup(text)
    );
}

/// It leaves the parent's level straight down, so it passes no taller neighbour.
fn branch(out: &mut String, parent: Frame, child: Frame, has_rail: bool) {
    let (start, end) = (parent.y + parent.height / 2.0, child.y - child.height / 2.0);
    let way = match has_rail {
        true => format!("V{:.0}H{:.0}V{end:.0}", parent.level.1 + LEVEL_GAP / 2.0, child.x),
        false => format!("V{:.0}L{:.0} {end:.0}", parent.level.1, child.x),
    };
    _ = write!(out, r#"<path d="M{:.0} {start:.0}{way}"/>"#, parent.x);
}

/// Where the arrow to `child` leaves its trunk.
fn turn(parent: Frame, child: Frame) -> (f64, f64) {
    (parent.level.1 + BEND / 2.0, child.y - (child.y - parent.y).clamp(-8.0, 8.0))
}

fn arrow(out: &mut String, figure: &Figure, parent: Frame, child: Frame) {
    let (bend, tip) = (parent.level.1 + BEND, child.x - child.width / 2.0);
    let (class, (x, y), to) = (marked(figure.marks.edge), turn(parent, child), child.y);
    _ = write!(
        out,
        r#"<g class="edge{class}"><path d="M{x:.0} {y:.0}Q{x:.0} {to:.0} {bend:.0} {to:.0}H{tip:.0}"/>"#
    );
    _ = write!(out, r#"<path class="tip" d="M{tip:.0} {to:.0}l-7 -3.5v7z"/>"#);
    label(out, "label", (bend + child.level.0 - 7.0) / 2.0, to - 6.0, &figure.edge);
    *out += "</g>";
}

fn own_loop(out: &mut String, figure: &Figure, Frame { x, y, height, .. }: Frame) {
    let (top, rise) = (y - height / 2.0, LOOP_HEIGHT + 4.0);
    _ = write!(
        out,
        r#"<g class="edge{}"><path d="M{:.0} {top:.0}c-12 -{rise} 22 -{rise} 10 0"/>"#,
        marked(figure.marks.own_loop),
        x - 5.0
    );
    _ = write!(out, r#"<path class="tip" d="M{:.0} {top:.0}l-1 -8l6.5 2.5z"/>"#, x + 5.0);
    label(out, "label", x, top - LOOP_HEIGHT - 3.0, &figure.own_loop);
    *out += "</g>";
}

//! Writes the dialect file that has just the options of some programs.

use enumset::{EnumSet, enum_set};
use pl1_core::{Frontend, Source};

use super::{Dialect, Feature, file, usage};
use crate::LANGUAGE;

/// The year decides these. Without one the language is another, and no smaller.
const PARENTHESES: EnumSet<Feature> =
    enum_set!(Feature::OutputParentheses | Feature::InputParentheses);

pub(crate) fn infer(base: &dyn Frontend, programs: &[&Source]) -> Option<String> {
    let base = LANGUAGE.built_in_name(base)?;
    let options = file::options() - PARENTHESES;
    let mut widest = Dialect::built_in(base);
    widest.features |= options;
    widest.kinds = Feature::kinds(widest.features);
    let used: EnumSet<Feature> =
        programs.iter().flat_map(|program| usage::options_in(program.text(), &widest)).collect();

    let mut text = format!("format = 1\nlanguage = \"jspdl\"\nbase = \"{base}\"\n\n[options]\n");
    for key in file::keys(options) {
        let family = options.iter().filter(|feature| feature.setting().key == key).collect();
        text += &format!("{key} = {}\n", value(family, used));
    }
    Some(text)
}

/// A list of all that is `used` of a `family`, or `true` or `false` for a lone feature.
fn value(family: EnumSet<Feature>, used: EnumSet<Feature>) -> String {
    let on = family & used;
    if family.len() == 1 {
        return (on == family).to_string();
    }
    let names: Vec<&str> = on.iter().filter_map(|feature| feature.setting().value).collect();
    format!("{names:?}")
}

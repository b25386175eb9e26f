//! The oracle drops a mistyped phrase in silence, so these tests look for phrases that no dialect has.

use std::collections::BTreeMap;

use pl1_core::{Language, Locale};

use crate::Generator;
use crate::template::FAULT_MARK;

fn assert_all_phrases_are_used(language: &Language) {
    // For each topic and each position in its list, the phrase and whether some dialect has it.
    let mut phrases: BTreeMap<(String, usize), (String, bool)> = BTreeMap::new();
    for frontend in language.frontends() {
        let Generator { book, phrases: own, .. } = Generator::new(&*frontend).unwrap();
        for (index, topic) in book.topics.iter().enumerate() {
            let name = &topic.name;
            let [english, spanish] =
                [Locale::English, Locale::Spanish].map(|it| topic.rule.get(it));
            assert!(
                english != spanish && english.ends_with('.') && spanish.ends_with('.'),
                "{name}"
            );
            assert_eq!(topic.fault.is_some(), name.starts_with("wrong"), "{name}");
            assert!(!topic.phrases.is_empty(), "{name}");

            let kept = || own.right.iter().chain(&own.wrong).filter(|it| it.topic == index);
            let is_kept = |variant: &String| {
                let variant = variant.trim_end_matches(FAULT_MARK);
                kept()
                    .any(|it| topic.is_slips || it.template.trim_end_matches(FAULT_MARK) == variant)
            };
            for (position, phrase) in topic.phrases.iter().enumerate() {
                let entry = phrases.entry((name.clone(), position));
                entry.or_insert((phrase.clone(), false)).1 |=
                    book.variants(phrase).iter().any(is_kept);
            }
        }
    }
    phrases.retain(|_, (_, is_used)| !*is_used);
    assert!(phrases.is_empty(), "no dialect has {phrases:?}");
}

#[test]
fn each_phrase_of_ces_is_in_some_dialect() {
    assert_all_phrases_are_used(&pl1_ces::LANGUAGE);
}

#[test]
fn each_phrase_of_micro_is_in_some_dialect() {
    assert_all_phrases_are_used(&pl1_micro::LANGUAGE);
}

#[test]
fn each_phrase_of_jspdl_is_in_some_dialect() {
    assert_all_phrases_are_used(&pl1_jspdl::LANGUAGE);
}

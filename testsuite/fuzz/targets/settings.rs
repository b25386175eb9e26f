#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| (pl1_testsuite::SETTINGS.exercise)(input));

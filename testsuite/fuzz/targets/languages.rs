#![no_main]

mod words;

libfuzzer_sys::fuzz_target!(|input: &[u8]| (pl1_testsuite::LANGUAGES.exercise)(input));
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    words::mutate(data, size, max_size, seed)
});

//! For the benchmark: prints how many seconds the native library takes to answer the question on standard input.

use std::io::{self, Write};
use std::time::Instant;

fn main() -> io::Result<()> {
    let question = io::read_to_string(io::stdin())?;
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(pl1_playground::answer(&question, false, &mut |_| {}));
        start.elapsed()
    };
    let mut times: Vec<_> = (0..201).map(once).collect();
    times.sort();
    writeln!(io::stdout(), "{}", times[times.len() / 2].as_secs_f64())
}

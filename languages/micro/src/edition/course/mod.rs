//! What the editions' scanners and compilers print. Their words are the course's, in any locale.

mod read;
mod read_c;
mod write;

pub(super) use self::read::{read_code, read_output_line};
pub(super) use self::write::write;

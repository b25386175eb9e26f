//! A class's zip, which all threads read from the disk: it may be larger than the memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// How much is taken from a pipe.
const MOST_PIPED_BYTES: u64 = 1 << 30;

/// One open file, in which each clone has a position of its own.
#[derive(Clone)]
pub(super) struct SharedFile {
    file: Arc<Mutex<File>>,
    position: u64,
}

impl SharedFile {
    pub(super) fn open(path: &Path) -> io::Result<SharedFile> {
        let mut file = File::open(path)?;
        // A zip is read from its end, which a pipe does not allow.
        if !file.metadata()?.is_file() {
            let mut copy = tempfile::tempfile()?;
            io::copy(&mut file.take(MOST_PIPED_BYTES), &mut copy)?;
            file = copy;
        }
        Ok(SharedFile { file: Arc::new(Mutex::new(file)), position: 0 })
    }

    /// Does `step` on the file, from this clone's position.
    fn resume<T>(&self, step: impl FnOnce(&mut File) -> io::Result<T>) -> io::Result<T> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.position))?;
        step(&mut file)
    }
}

impl Read for SharedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.resume(|file| file.read(buffer))?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for SharedFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.resume(|file| file.seek(to))?;
        Ok(self.position)
    }
}

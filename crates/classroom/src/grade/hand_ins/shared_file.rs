//! A class's zip, which all threads read from the disk: it may be larger than the memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use pl1_core::{Text, describe_io_error, text};

/// How much is taken from a pipe.
const MOST_PIPED_GIBIBYTES: u64 = 1;

/// One open file, in which each clone has a position of its own.
#[derive(Clone)]
pub(super) struct SharedFile {
    file: Arc<Mutex<File>>,
    position: u64,
}

impl SharedFile {
    pub(super) fn open(path: &Path) -> Result<SharedFile, Text> {
        let describe = |error| describe_io_error(&error);
        let mut file = File::open(path).map_err(describe)?;
        // A zip is read from its end, which a pipe does not allow.
        if !file.metadata().map_err(describe)?.is_file() {
            let mut copy = tempfile::tempfile().map_err(describe)?;
            let most = MOST_PIPED_GIBIBYTES << 30;
            // Cut short, it could pass for the last student's zip that it holds.
            if io::copy(&mut file.take(most + 1), &mut copy).map_err(describe)? > most {
                return Err(text!(
                    "it is past the limit of {MOST_PIPED_GIBIBYTES} GiB for a pipe: save it, and name the file",
                    "supera el límite de {MOST_PIPED_GIBIBYTES} GiB para una tubería: guárdalo e indica el fichero"
                ));
            }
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

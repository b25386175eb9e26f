//! Ends what pl1 has started, and removes its temporary files, when pl1 itself is told to end.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts;

#[cfg(unix)]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGBREAK];

/// The signal that has come, or 0.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Does `work`, which ends early once a signal [is pending](is_pending), and then lets that signal
/// end the process. It takes over the process's signals, so it is for a driver to call.
pub fn cleanly<T>(work: impl FnOnce() -> T) -> T {
    let is_done = Arc::default();
    for &signal in SIGNALS {
        _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_done));
        _ = signal_hook::flag::register_usize(signal, PENDING.clone(), signal as usize);
    }
    let result = work();
    is_done.store(true, Ordering::SeqCst);
    if is_pending() {
        _ = signal_hook::low_level::emulate_default_handler(PENDING.load(Ordering::SeqCst) as i32);
    }
    result
}

/// Whether pl1 has been told to end.
pub fn is_pending() -> bool {
    PENDING.load(Ordering::SeqCst) != 0
}

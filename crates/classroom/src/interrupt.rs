//! Ends what pl1 has started, and removes its temporary files, when pl1 itself is told to end.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts;

#[cfg(unix)]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGBREAK];

/// The signal that has come, or 0.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Whether a signal may end the process at once. Its first use takes over the signals.
static IS_IDLE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let is_idle = Arc::default();
    for &signal in SIGNALS.iter().filter(|&&signal| !is_to_be_outlived(signal)) {
        _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_idle));
        _ = signal_hook::flag::register_usize(signal, PENDING.clone(), signal as usize);
    }
    is_idle
});

/// Does `work`, which ends early once a signal [is pending](is_pending), and then lets that signal
/// end the process. It takes over the process's signals, so it is for a driver to call.
pub fn cleanly<T>(work: impl FnOnce() -> T) -> T {
    IS_IDLE.store(false, Ordering::SeqCst);
    let result = work();
    IS_IDLE.store(true, Ordering::SeqCst);
    if is_pending() {
        _ = signal_hook::low_level::emulate_default_handler(PENDING.load(Ordering::SeqCst) as i32);
    }
    result
}

/// `nohup` starts a program with SIGHUP ignored. Only Linux tells that to safe code.
fn is_to_be_outlived(signal: i32) -> bool {
    const SIGHUP: i32 = 1;
    let ignored = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    };
    signal == SIGHUP && ignored().is_some_and(|mask| mask & 1 == 1)
}

/// Whether pl1 has been told to end.
pub fn is_pending() -> bool {
    PENDING.load(Ordering::SeqCst) != 0
}

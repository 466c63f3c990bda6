//! Turning a panic into a value.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static ISOLATED: Cell<bool> = const { Cell::new(false) };
    static MESSAGE: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Runs `work`. If it panics, nothing is printed and the message is returned; the caller must drop
/// whatever `work` could have left half changed.
pub fn isolate<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if ISOLATED.get() {
                // Without the place: its path differs between builds, and rows must not.
                MESSAGE.set(format!("panic: {}", info.payload_as_str().unwrap_or("no message")));
            } else {
                usual(info);
            }
        }));
    });
    ISOLATED.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    ISOLATED.set(false);
    result.map_err(|_| MESSAGE.take())
}

/// Leaves the innermost [`isolate`] with `message`.
pub fn leave(message: String) -> ! {
    MESSAGE.set(message);
    panic::resume_unwind(Box::new(()))
}

//! Runs work on threads of its own, while the calling thread watches it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use reachfront_core::problem::InvalidInput;
use reachfront_core::search::Monitor;

use crate::input::{Object, invalid};

/// How often Ctrl-C is looked for.
const POLL: Duration = Duration::from_millis(100);

/// A pool of its own, because rayon's global pool hangs in a forked child.
pub fn pool(threads: Option<usize>) -> PyResult<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// What `work` returns, and the error that stopped it early, if any did.
pub fn watched<T: Send>(
    monitor: &Monitor,
    threads: Option<usize>,
    on_progress: &Object,
    work: impl FnOnce() -> T + Send,
) -> PyResult<(T, Option<PyErr>)> {
    let pool = pool(threads)?;
    let (sender, receiver) = mpsc::channel();
    let (found, error) = pool.in_place_scope(|scope| {
        // The receiver outlives the scope, so sending cannot fail.
        scope.spawn(move |_| drop(sender.send(work())));
        watch(monitor, &Mutex::new(receiver), on_progress)
    });
    Ok((found.ok_or_else(|| PyRuntimeError::new_err("the search ended without a result"))?, error))
}

/// Python delivers signals only to its main thread, so they are polled from here.
fn watch<T: Send>(
    monitor: &Monitor,
    receiver: &Mutex<mpsc::Receiver<T>>,
    on_progress: &Object,
) -> (Option<T>, Option<PyErr>) {
    let (py, mut error) = (on_progress.py(), None);
    loop {
        if !monitor.is_stopped() {
            let progress = monitor.progress();
            let update = (progress.done, progress.history.last().map(|&(_, reach)| reach));
            match py.check_signals().and_then(|()| on_progress.call1(update)?.is_truthy()) {
                Ok(true) => {}
                Ok(false) => monitor.stop(),
                Err(raised) => {
                    error = Some(raised);
                    monitor.stop();
                }
            }
        }
        match py.detach(|| receiver.lock().ok().map(|receiver| receiver.recv_timeout(POLL))) {
            Some(Err(mpsc::RecvTimeoutError::Timeout)) => {}
            outcome => return (outcome.and_then(Result::ok), error),
        }
    }
}

/// Runs `work` without the GIL, and sets its flag if the user interrupts it.
pub fn on_threads<T: Send>(
    py: Python,
    threads: usize,
    work: impl FnOnce(&AtomicBool) -> Result<T, InvalidInput> + Send,
) -> PyResult<T> {
    let pool = pool(Some(threads))?;
    let (stop, (sender, receiver)) = (&AtomicBool::new(false), mpsc::channel());
    let receiver = Mutex::new(receiver);
    pool.in_place_scope(|scope| {
        // The receiver outlives the scope, so sending cannot fail.
        scope.spawn(move |_| drop(sender.send(work(stop))));
        loop {
            match py.detach(|| receiver.lock().ok().map(|receiver| receiver.recv_timeout(POLL))) {
                Some(Ok(result)) => return result.map_err(invalid),
                Some(Err(mpsc::RecvTimeoutError::Timeout)) => {}
                _ => return Err(PyRuntimeError::new_err("the work ended without a result")),
            }
            py.check_signals().inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
        }
    })
}

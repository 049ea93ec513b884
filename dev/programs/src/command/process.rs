//! Runs each program in a process of its own, so that a crash or a hang costs no other verdict.

use programs::{FailureKind, Verdict};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{io, thread};

/// The checks of most programs take some hundredths of a second.
const TIME_LIMIT: Duration = Duration::from_secs(10);

pub fn verdict(batch: &Path, seed: u64) -> io::Result<Verdict> {
    let mut child = Command::new(batch).arg(seed.to_string()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > TIME_LIMIT {
            child.kill()?;
            child.wait()?;
            return Ok(Verdict::failed(FailureKind::Timeout, format!("no verdict after {TIME_LIMIT:?}")));
        }
        thread::sleep(Duration::from_millis(1));
    }
    let output = child.wait_with_output()?;
    Ok(Verdict::from_line(&String::from_utf8_lossy(&output.stdout)).unwrap_or_else(|| {
        Verdict::failed(FailureKind::Crash, format!("{}: {}", output.status, String::from_utf8_lossy(&output.stderr)))
    }))
}

//! Replacing the process, which Node 20 cannot do.

use napi_derive::napi;

/// Runs `program` under `name` in this process's place, with the descriptors in `kept` still open. It returns only
/// where it cannot.
#[napi(catch_unwind)]
pub fn exec(program: String, name: String, args: Vec<String>, kept: Vec<i32>) {
    #[cfg(unix)]
    {
        use rustix::io::{FdFlags, fcntl_setfd};
        use std::os::unix::process::CommandExt;

        // Node has marked what it inherited to be closed.
        for descriptor in kept {
            _ = fcntl_setfd(crate::tty::system::borrow(descriptor), FdFlags::empty());
        }
        _ = std::process::Command::new(program).arg0(name).args(args).exec();
    }
    #[cfg(not(unix))]
    drop((program, name, args, kept));
}

//! Waiting until a Unix descriptor can be read or written. It allocates nothing, so a signal handler may.

use std::os::fd::{AsRawFd, BorrowedFd};
use std::time::Duration;

use rustix::event::{
    FdSetElement, FdSetIter, PollFd, PollFlags, Timespec, fd_set_insert, fd_set_num_elements, poll, select,
};
use rustix::io::{Errno, Result};

/// Which of `descriptors` have input, or have ended. None does if the time runs out.
pub fn readable<const N: usize>(
    descriptors: [BorrowedFd; N],
    timeout: Option<Duration>,
) -> Result<[bool; N]> {
    wait(descriptors, PollFlags::IN, timeout)
}

pub fn is_writable(descriptor: BorrowedFd, timeout: Option<Duration>) -> bool {
    wait([descriptor], PollFlags::OUT, timeout) == Ok([true])
}

fn wait<const N: usize>(
    descriptors: [BorrowedFd; N],
    wanted: PollFlags,
    timeout: Option<Duration>,
) -> Result<[bool; N]> {
    let timeout = timeout.and_then(|timeout| Timespec::try_from(timeout).ok());
    let mut polled = descriptors.map(|descriptor| PollFd::from_borrowed_fd(descriptor, wanted));
    poll(&mut polled, timeout.as_ref())?;
    // This is all that `poll` on macOS ever says of /dev/tty.
    if polled.iter().any(|each| each.revents().contains(PollFlags::NVAL)) {
        return wait_by_select(descriptors, wanted, timeout.as_ref());
    }
    Ok(polled.map(|each| !each.revents().is_empty()))
}

fn wait_by_select<const N: usize>(
    descriptors: [BorrowedFd; N],
    wanted: PollFlags,
    timeout: Option<&Timespec>,
) -> Result<[bool; N]> {
    let numbers = descriptors.map(|descriptor| descriptor.as_raw_fd());
    let bound = numbers.into_iter().max().unwrap_or(0).saturating_add(1);
    let mut room = [FdSetElement::default(); 1024];
    let set = room.get_mut(..fd_set_num_elements(N, bound)).ok_or(Errno::BADF)?;
    numbers.into_iter().for_each(|number| fd_set_insert(set, number));
    let (read, write) =
        if wanted == PollFlags::IN { (Some(&mut *set), None) } else { (None, Some(&mut *set)) };
    // SAFETY: the set has room for `bound` descriptors, and holds only borrowed ones.
    unsafe { select(bound, read, write, None, timeout) }?;
    Ok(numbers.map(|number| FdSetIter::new(set).any(|ready| ready == number)))
}

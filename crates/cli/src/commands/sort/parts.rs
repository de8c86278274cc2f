//! Sorting a long list in parts, each on a second thread while the next is read.

use plver_core::bulk::{Sorted, Sorter};
use plver_core::version::Error;
use std::sync::mpsc::{self, SendError, Sender};
use std::thread::{self, JoinHandle};

/// The lines in the first part. Later parts grow with the input, so that there are never many
/// to merge.
const SMALLEST_PART: usize = 1 << 17;

/// Collects versions, and hands each full part to the second thread to be sorted.
pub struct Parts<F> {
    /// Makes the sorter for a part, given how many versions the part will hold.
    new_sorter: F,
    /// The part that is being filled, and the size at which it is full.
    open: Sorter,
    open_size: usize,
    /// How many versions the full parts hold.
    full_count: usize,
    helper: Option<Helper>,
}

impl<F: Fn(usize) -> Sorter> Parts<F> {
    pub fn new(new_sorter: F) -> Self {
        let open = new_sorter(0);
        Self { new_sorter, open, open_size: SMALLEST_PART, full_count: 0, helper: None }
    }

    #[inline(always)]
    pub fn push(&mut self, version: &[u8], tag: u64) -> Result<(), Error> {
        if self.open.len() == self.open_size {
            self.start_next();
        }
        self.open.push(version, tag)
    }

    #[cold]
    fn start_next(&mut self) {
        self.full_count += self.open_size;
        self.open_size = SMALLEST_PART.max(self.full_count / 4);
        let full = std::mem::replace(&mut self.open, (self.new_sorter)(self.open_size));
        self.helper.get_or_insert_with(Helper::start).take(full);
    }

    /// The parts in the order of the input, for [`plver_core::bulk::merge`].
    pub fn finish(self) -> Vec<Sorted> {
        let last = self.open.sort();
        self.helper.into_iter().flat_map(Helper::finish).chain([last]).collect()
    }
}

/// The thread that sorts full parts. If the system refuses a new thread, the parts are sorted
/// on the calling one.
struct Helper {
    sender: Sender<Sorter>,
    thread: Option<JoinHandle<Vec<Sorted>>>,
    sorted_here: Vec<Sorted>,
}

impl Helper {
    fn start() -> Self {
        let (sender, receiver) = mpsc::channel();
        let thread =
            thread::Builder::new().spawn(move || receiver.iter().map(Sorter::sort).collect());
        Self { sender, thread: thread.ok(), sorted_here: Vec::new() }
    }

    fn take(&mut self, part: Sorter) {
        if let Err(SendError(part)) = self.sender.send(part) {
            self.sorted_here.push(part.sort());
        }
    }

    fn finish(self) -> Vec<Sorted> {
        drop(self.sender);
        self.thread
            .map_or(self.sorted_here, |thread| thread.join().expect("sorting does not panic"))
    }
}

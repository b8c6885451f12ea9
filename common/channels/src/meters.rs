//! What a process reports about its brokers.

use metrics::{describe_gauge, gauge};

const TROUBLE: &str = "dayend_broker_trouble";

#[derive(Clone, Copy)]
pub(crate) enum Trouble {
    Publishing,
    Receiving,
    /// It delivers nothing while partitions wait.
    Silent,
}

pub(crate) fn report(queue: &str, trouble: Trouble, has_it: bool) {
    let kind = match trouble {
        Trouble::Publishing => "publishing",
        Trouble::Receiving => "receiving",
        Trouble::Silent => "silent",
    };
    describe_gauge!(TROUBLE, "Whether this process has to do without its broker");
    gauge!(TROUBLE, "queue" => queue.to_owned(), "kind" => kind).set(u8::from(has_it));
}

//! Four eyes on a command: whether it waits, its life as a change request, and the versions that it leaves.

mod carry_out;
mod decide;
mod duties;
mod effects;
mod file;
mod gate;
mod guards;
mod history;
mod hold;
mod mail;
mod names;
mod people;
mod request;
mod target;
mod tasks;

pub use decide::{Decision, amend, approve, cancel, comment, reject, submit};
pub use duties::{look_after, needs_looking_after};
pub use effects::{Effect, of_deed};
pub use gate::Gate;
pub use guards::{Guards, switch_key};
pub use history::History;
pub use hold::{Waiting, hold, waiting_reply};
pub use names::Name;
pub use people::people;
pub use request::{ChangeRequest, Held, State, find};
use serde_json::{Map, Value};
pub use target::{Subject, Target};
pub use tasks::{check_names, endpoints_of, may_answer_waiting, task_id, tasks};

use crate::operation::Remarks;

/// An operation that writes, with its type hidden.
#[derive(Debug, Clone)]
pub struct Command {
    /// Its permission.
    pub task: String,
    pub fields: Map<String, Value>,
    pub remarks: Remarks,
}

impl Command {
    fn is_on_a_loan(&self) -> bool {
        self.fields.contains_key("loan") && !self.task.starts_with("WRITE_")
    }
}

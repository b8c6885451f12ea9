//! Change requests, and the rules that they wait by.

use serde_json::{Map, Number, Value};

use super::Addition;

type Text = Option<String>;

words! {
    State "camelCase": Draft | Pending | PartiallyApproved | Approved | Rejected | Cancelled | Expired | Failed;
    Expiry "camelCase": Escalate | Reassign | Reject | Expire | Approve;
}

objects! {
    /// The condition is as its user wrote it.
    Policy {
        name: String, task: String, priority: i32, when: Option<Value>, guarded_fields: Vec<String>, stages: Vec<Stage>,
        maker_signs: bool, deadline: Option<Deadline>,
    }
    Stage { needs: Vec<Seats> }
    Seats {
        count: u32, role: Text, users: Vec<String>, any_permission: Vec<String>, all_permissions: Vec<String>,
        same_permission: bool,
    }
    Deadline { seconds: u32, remind_every_seconds: Option<u32>, then: Expiry, to: Vec<Seats> }
    Delegation { from: i64, to: i64, starts: String, ends: String }
    Mail { to: String, subject: String, body: String }

    /// What is proposed and replied has the shape of its route.
    RequestV1 {
        state: State, task: String, route: String, maker: String, maker_id: Option<i64>, reason: Text, subject: Text,
        resource_id: Option<i64>, proposed: Map<String, Value>, original: Value, file: Text, rules: Rules,
        approvals: Vec<Signature>, submitted_at: String, alarmed_until: String, is_overdue: bool, awaits_rehearsal: bool,
        rehearsal: Option<Value>, reply: Option<Value>, checker: Text, checker_id: Option<i64>, history: Vec<Happening>,
    }
    /// What format 2 adds.
    RequestV2 {
        effects: Vec<Effect>, office_id: i64, #[serde(skip_serializing_if = "Option::is_none")] running: Option<Running>,
        #[serde(skip_serializing_if = "Option::is_none")] preview: Option<Value>,
    }
    Running { owner: String, lease_until: String, business_date: String }
    Effect { task: String, amount: Option<Number> }
    Rules { policy: Text, stages: Vec<TaskStage>, maker_signs: bool, deadline: Option<Deadline> }
    TaskStage { task: String, needs: Vec<Seats> }
    Signature { user_id: i64, authority_id: i64, stage: Option<usize>, at: String }
    Happening { at: String, by: Text, what: String, text: Text }
}

impl Addition for RequestV2 {
    const KEYS: &[&str] = &["effects", "officeId", "running", "preview"];
}

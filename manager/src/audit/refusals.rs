//! The audit entries of requests that changed nothing.

use dayend_store::{CommandResult, NewCommand};
use serde_json::Value;

use crate::plumbing::{Caller, Error, Tenant, without_secrets};

/// As long as any permission, with the longest name of a datatable.
const MOST_PERMISSION_CHARS: usize = 100;

/// Writes one if the caller lacked a permission, and gives the error back.
pub async fn note_if_unauthorized(
    tenant: &Tenant,
    caller: &Caller,
    permission: &str,
    asked: Value,
    error: Error,
) -> Error {
    if error.refusal().is_for_lack_of_permission() {
        note(tenant, caller, permission, asked, &error.to_string()).await;
    }
    error
}

pub async fn note(tenant: &Tenant, caller: &Caller, permission: &str, asked: Value, error: &str) {
    let permission =
        String::from_iter(permission.chars().filter(|letter| !letter.is_control()).take(MOST_PERMISSION_CHARS));
    let payload = without_secrets(asked).to_string();
    write(tenant, entry(caller, &permission, &payload), error).await;
}

/// With all that a command may add still left out.
pub fn entry<'a>(caller: &'a Caller, permission: &'a str, payload: &'a str) -> NewCommand<'a> {
    NewCommand {
        permission,
        maker: &caller.name,
        maker_id: caller.user,
        office: caller.office,
        reason: None,
        resource_id: None,
        payload,
        result: CommandResult::Failed,
        error: None,
        idempotency_key: None,
        reply: None,
    }
}

pub async fn write(tenant: &Tenant, entry: NewCommand<'_>, error: &str) {
    // It would be rolled back. The batch writes one of its own.
    if tenant.store.is_enclosed() {
        return;
    }
    let logged = async {
        let mut writer = tenant.store.begin().await?;
        writer.log_command(NewCommand { error: Some(error), ..entry }).await?;
        writer.commit().await
    };
    if let Err(error) = logged.await {
        tracing::warn!(%error, "could not audit a refused request");
    }
}

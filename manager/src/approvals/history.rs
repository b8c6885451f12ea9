//! Adding a version with the command that makes it.

use chrono::Utc;
use dayend_store::{Page, Version, Writer};
use serde_json::Value;

use super::command::Command;
use super::subject::Subject;
use crate::plumbing::{Result, Tenant};

/// How a command's subject stood before it.
pub struct History {
    subject: Option<Subject>,
    latest: i64,
    before: Value,
}

impl History {
    pub async fn read(tenant: &Tenant, command: &Command) -> Result<Self> {
        let Some(subject) = Subject::of(tenant, command).await? else {
            return Ok(Self { subject: None, latest: 0, before: Value::Null });
        };
        // The number comes first, so that a change in between takes the next one, and this command starts over.
        let latest = tenant
            .store
            .versions(&subject.name(), None, Page::first(1))
            .await?
            .pop()
            .map_or(0, |version| version.number);
        Ok(Self { before: subject.read(tenant).await?, subject: Some(subject), latest })
    }

    /// The first change also keeps what was there before it, as version 1.
    pub async fn add(
        self,
        writer: &mut Writer,
        command: &Command,
        maker: &str,
        id: i64,
        resource: Option<i64>,
    ) -> Result<()> {
        let created = match command.task.as_str() {
            "CREATE_LOANPRODUCT" => resource.map(Subject::Product),
            "CREATE_CHARGE" => resource.map(Subject::Charge),
            _ => None,
        };
        let Some(subject) = self.subject.or(created) else { return Ok(()) };
        let (name, fields, mut number) = (subject.name(), subject.after(&self.before, command), self.latest + 1);
        if self.latest == 0 && !self.before.is_null() {
            writer
                .add_version(
                    &name,
                    &Version {
                        number,
                        maker: None,
                        made_at: None,
                        reason: None,
                        command_id: None,
                        fields: self.before,
                    },
                )
                .await?;
            number += 1;
        }
        let (maker, made_at, reason) = (Some(maker.to_owned()), Some(Utc::now()), command.remarks.reason.clone());
        Ok(writer.add_version(&name, &Version { number, maker, made_at, reason, command_id: Some(id), fields }).await?)
    }
}

//! The last touches to a reply on one of Apache Fineract's routes.

use serde_json::Value;

use crate::configuration::{self, FINERACTS, REPLY_SHAPES};
use crate::plumbing::recast::{self, Recast};
use crate::plumbing::{Answer, Result, Tenant};

pub struct Shaping {
    pub recast: Option<Recast>,
    /// The only keys that are wanted, with commas between.
    pub fields: Option<String>,
}

impl Shaping {
    pub async fn apply(mut self, tenant: &Tenant, answer: Answer) -> Result<Answer> {
        if self.recast.is_some() && configuration::choice(tenant, REPLY_SHAPES).await? != FINERACTS {
            self.recast = None;
        }
        if self.recast.is_none() && self.fields.is_none() {
            return Ok(answer);
        }
        let (catalog, mut reply) = (tenant.store.catalog().await?, serde_json::from_str::<Value>(&answer.json)?);
        for thing in recast::things(&mut reply) {
            self.recast.inspect(|recast| recast(thing, &catalog));
            if let Some(wanted) = &self.fields {
                thing.retain(|name, _| wanted.split(',').any(|one| one.trim() == name));
            }
        }
        Ok(Answer { json: reply.to_string(), ..answer })
    }
}

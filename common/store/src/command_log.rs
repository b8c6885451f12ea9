//! The audit trail, which also holds each idempotency key with its reply.

use chrono::{DateTime, Utc};
use sea_query::{Expr, ExprTrait, LikeExpr, Order, Query, SelectStatement};

use crate::database::{Row, insert, now_ms};
use crate::jobs::storable_error;
use crate::{Page, Store, StoreError, Writer};

const TABLE: &str = "command_log";

/// The numbers are stored, and are Apache Fineract's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::FromRepr, strum::Display)]
#[repr(i32)]
#[strum(serialize_all = "lowercase")]
pub enum CommandResult {
    Done = 1,
    Waiting = 2,
    Rejected = 3,
    Failed = 4,
    Running = 5,
}

impl CommandResult {
    fn from_code(code: i32) -> Result<Self, StoreError> {
        Self::from_repr(code).ok_or_else(|| StoreError::unreadable("a command's result is unknown"))
    }
}

#[derive(Debug, Clone, Copy)]
pub struct NewCommand<'a> {
    pub permission: &'a str,
    pub maker: &'a str,
    pub maker_id: Option<i64>,
    pub reason: Option<&'a str>,
    pub resource_id: Option<i64>,
    pub payload: &'a str,
    pub result: CommandResult,
    pub error: Option<&'a str>,
    pub idempotency_key: Option<&'a str>,
    pub reply: Option<&'a str>,
}

#[derive(Debug, Clone)]
pub struct LoggedCommand {
    pub id: i64,
    pub permission: String,
    pub maker: String,
    pub made_at: DateTime<Utc>,
    pub resource_id: Option<i64>,
    pub payload: String,
    pub result: CommandResult,
    pub error: Option<String>,
    pub reply: Option<String>,
    pub reason: Option<String>,
    pub checker: Option<String>,
    /// Then its result is that of its change request.
    pub was_held: bool,
}

#[derive(Debug, Clone, Default)]
pub struct CommandFilter<'a> {
    pub maker: Option<&'a str>,
    pub idempotency_key: Option<&'a str>,
    pub resource_id: Option<i64>,
    pub id: Option<i64>,
    pub result: Option<i32>,
    pub maker_id: Option<i64>,
    pub checker_id: Option<i64>,
    /// The part of the permission before its first underscore, and the part after it.
    pub action: Option<&'a str>,
    pub entity: Option<&'a str>,
    pub before_id: Option<i64>,
}

impl CommandFilter<'_> {
    fn select(&self) -> SelectStatement {
        const RESULT: &str = "coalesce(change_request.result, command_log.result)";
        // An edit may have turned a request to something else.
        const RESOURCE: &str = "coalesce(change_request.resource_id, command_log.resource_id)";
        let (id, literal) =
            (|| Expr::col((TABLE, "id")), |text: &str| text.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let named = |pattern: String| Expr::col("permission").like(LikeExpr::new(pattern).escape('!'));
        Query::select()
            .expr(id())
            .columns(["permission", "maker", "made_at_ms"])
            .expr(Expr::cust(RESOURCE))
            .column("payload")
            .expr(Expr::cust(RESULT))
            .columns(["error", "reply", "reason", "checker", "revision"])
            .from(TABLE)
            .left_join("change_request", id().equals(("change_request", "id")))
            .and_where_option(self.maker.map(|maker| Expr::col("maker").eq(maker)))
            .and_where_option(self.idempotency_key.map(|key| Expr::col("idempotency_key").eq(key)))
            .and_where_option(self.resource_id.map(|id| Expr::cust(RESOURCE).eq(id)))
            .and_where_option(self.id.map(|wanted| id().eq(wanted)))
            .and_where_option(self.before_id.map(|later| id().lt(later)))
            .and_where_option(self.result.map(|result| Expr::cust(RESULT).eq(result)))
            .and_where_option(self.maker_id.map(|id| Expr::col("maker_id").eq(id)))
            .and_where_option(self.checker_id.map(|id| Expr::col("checker_id").eq(id)))
            .and_where_option(self.action.map(|action| named(format!("{}!_%", literal(action)))))
            .and_where_option(self.entity.map(|entity| named(format!("%!_{}", literal(entity)))))
            .take()
    }
}

impl Store {
    /// Newest first.
    pub async fn commands(&self, filter: &CommandFilter<'_>, page: Page) -> Result<Vec<LoggedCommand>, StoreError> {
        let read = |row: &mut Row| {
            let (id, permission, maker, made_at, resource_id) =
                (row.next()?, row.next()?, row.next()?, row.next()?, row.next()?);
            Ok(LoggedCommand {
                id,
                permission,
                maker,
                made_at,
                resource_id,
                payload: row.next()?,
                result: CommandResult::from_code(row.next()?)?,
                error: row.next()?,
                reply: row.next()?,
                reason: row.next()?,
                checker: row.next()?,
                was_held: row.next::<Option<i64>>()?.is_some(),
            })
        };
        self.database
            .fetch(filter.select().order_by((TABLE, "id"), Order::Desc).offset(page.offset).limit(page.limit), read)
            .await
    }

    /// Records how a command ended that was logged as running. A failure frees its idempotency key.
    pub async fn end_command(&self, id: i64, ending: Result<Option<&str>, &str>) -> Result<(), StoreError> {
        let mut update = Query::update();
        update
            .table(TABLE)
            .and_where(Expr::col("id").eq(id))
            .and_where(Expr::col("result").eq(CommandResult::Running as i32));
        match ending {
            Ok(reply) => update.value("result", CommandResult::Done as i32).value("reply", reply.map(str::to_owned)),
            Err(error) => update
                .value("result", CommandResult::Failed as i32)
                .value("error", storable_error(error))
                .value("idempotency_key", None::<String>),
        };
        self.database.execute(&mut update).await.map(drop)
    }
}

impl Writer {
    /// Returns its id. Fails as changed if the maker has used the idempotency key meanwhile.
    pub async fn log_command(&mut self, command: NewCommand<'_>) -> Result<i64, StoreError> {
        let text = |text: Option<&str>| text.map(str::to_owned).into();
        let row = [
            ("permission", command.permission.into()),
            ("maker", command.maker.into()),
            ("maker_id", command.maker_id.into()),
            ("reason", text(command.reason)),
            ("made_at_ms", now_ms()),
            ("resource_id", command.resource_id.into()),
            ("payload", command.payload.into()),
            ("result", (command.result as i32).into()),
            ("error", command.error.map(storable_error).into()),
            ("idempotency_key", text(command.idempotency_key)),
            ("reply", text(command.reply)),
        ];
        match self.session.insert_numbered(&mut insert(TABLE, row)).await {
            Err(StoreError::NotUnique(_)) if command.idempotency_key.is_some() => Err(StoreError::Changed),
            logged => logged,
        }
    }
}

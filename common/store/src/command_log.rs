//! The audit trail, which also holds each idempotency key with its reply.

use chrono::{DateTime, Utc};
use sea_query::{Expr, ExprTrait, LikeExpr, Order, Query, SelectStatement};

use crate::database::{Row, insert, listed, now_ms};
use crate::jobs::storable_error;
use crate::{OFFICE, Page, Reach, Store, StoreError, Writer};

const TABLE: &str = "command_log";
const RESULT: &str = "coalesce(change_request.result, command_log.result)";
// An edit may have turned a request to something else.
const RESOURCE: &str = "coalesce(change_request.resource_id, command_log.resource_id)";
const ITS_OFFICE: &str = "coalesce(change_request.owning_office_id, command_log.owning_office_id)";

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
    pub office: i64,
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
    pub office: i64,
    /// Then its result is that of its change request.
    pub was_held: bool,
}

#[derive(Debug, Clone, Default)]
pub struct CommandFilter<'a> {
    pub maker: Option<&'a str>,
    pub idempotency_key: Option<&'a str>,
    pub resource_id: Option<i64>,
    pub id: Option<i64>,
    pub among: Option<&'a [i64]>,
    pub result: Option<i32>,
    pub maker_id: Option<i64>,
    pub checker_id: Option<i64>,
    /// The part of the permission before its first underscore, and the part after it.
    pub action: Option<&'a str>,
    pub entity: Option<&'a str>,
    pub before_id: Option<i64>,
    /// The first and the last moment.
    pub made: [Option<DateTime<Utc>>; 2],
    pub loan: Option<i64>,
    /// With what was done to its loans.
    pub client: Option<i64>,
    /// Those whose resource is a loan.
    pub loan_permissions: Vec<&'static str>,
    pub oldest_first: bool,
}

impl CommandFilter<'_> {
    /// Still without columns.
    fn select(&self, reach: &Reach) -> SelectStatement {
        let (id, literal) =
            (|| Expr::col((TABLE, "id")), |text: &str| text.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let named = |pattern: String| Expr::col("permission").like(LikeExpr::new(pattern).escape('!'));
        let (resource, [from, to]) = (|| Expr::cust(RESOURCE), self.made.map(|at| at.map(|at| at.timestamp_millis())));
        let is_on_a_loan = || Expr::col("permission").is_in(self.loan_permissions.iter().copied());
        let of_client = |client: i64| {
            let loans = Query::select().column("id").from("loan").and_where(Expr::col("client_id").eq(client)).take();
            named("%!_CLIENT".into()).and(resource().eq(client)).or(is_on_a_loan().and(resource().in_subquery(loans)))
        };
        Query::select()
            .from(TABLE)
            .left_join("change_request", id().equals(("change_request", "id")))
            .and_where_option(self.among.map(|ids| listed("command_log.id", ids.iter().copied())))
            .and_where_option(reach.holds(ITS_OFFICE))
            .and_where_option(from.map(|from| Expr::col("made_at_ms").gte(from)))
            .and_where_option(to.map(|to| Expr::col("made_at_ms").lte(to)))
            .and_where_option(self.loan.map(|loan| is_on_a_loan().and(resource().eq(loan))))
            .and_where_option(self.client.map(of_client))
            .and_where_option(self.maker.map(|maker| Expr::col("maker").eq(maker)))
            .and_where_option(self.idempotency_key.map(|key| Expr::col("idempotency_key").eq(key)))
            .and_where_option(self.resource_id.map(|id| resource().eq(id)))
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
    /// Newest first, unless the filter says otherwise.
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
                office: row.next()?,
            })
        };
        let mut query = filter.select(&self.reach);
        query.column((TABLE, "id")).columns(["permission", "maker", "made_at_ms"]).expr(Expr::cust(RESOURCE));
        query.column("payload").expr(Expr::cust(RESULT)).columns(["error", "reply", "reason", "checker", "revision"]);
        query
            .expr(Expr::cust(ITS_OFFICE))
            .order_by((TABLE, "id"), if filter.oldest_first { Order::Asc } else { Order::Desc });
        self.database.fetch(query.offset(page.offset).limit(page.limit), read).await
    }

    pub async fn count_commands(&self, filter: &CommandFilter<'_>) -> Result<u64, StoreError> {
        self.database.scanner().await?.value(filter.select(&self.reach).expr(Expr::cust("count(*)"))).await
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
            (OFFICE, command.office.into()),
        ];
        match self.session.insert_numbered(&mut insert(TABLE, row)).await {
            Err(StoreError::NotUnique(_)) if command.idempotency_key.is_some() => Err(StoreError::Changed),
            logged => logged,
        }
    }
}

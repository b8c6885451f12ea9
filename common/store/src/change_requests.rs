//! The commands that wait for approval, or once did.

use chrono::{DateTime, Utc};
use sea_query::{Expr, ExprTrait, Order, Query};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::database::{Row, insert};
use crate::{CommandResult, OFFICE, Page, Store, StoreError, Writer, json};

const TABLE: &str = "change_request";
const FILE: &str = "change_file";

#[derive(Debug, Clone)]
pub struct StoredRequest<T> {
    pub id: i64,
    /// 0 for one that is not stored yet.
    pub revision: i64,
    pub details: T,
}

/// What SQL finds a request by.
pub struct RequestRow<'a> {
    pub result: CommandResult,
    pub state: &'a str,
    pub checker: Option<&'a str>,
    pub checker_id: Option<i64>,
    pub subject: Option<&'a str>,
    pub resource_id: Option<i64>,
    pub office: i64,
    /// No two have the same.
    pub fingerprint: Option<&'a str>,
    pub wake_at: Option<DateTime<Utc>>,
}

#[derive(Debug, Clone, Default)]
pub struct RequestFilter<'a> {
    /// Any, if there are none.
    pub ids: &'a [i64],
    pub before_id: Option<i64>,
    /// Any, if there are none.
    pub states: &'a [&'a str],
    pub subject: Option<&'a str>,
    pub awake_at: Option<DateTime<Utc>>,
}

impl Store {
    /// Newest first.
    pub async fn change_requests<T: DeserializeOwned>(
        &self,
        filter: &RequestFilter<'_>,
        page: Page,
    ) -> Result<Vec<StoredRequest<T>>, StoreError> {
        let mut query = Query::select();
        query
            .columns(["id", "revision", "details"])
            .from(TABLE)
            .and_where_option(self.reach.holds(OFFICE))
            .and_where_option((!filter.ids.is_empty()).then(|| Expr::col("id").is_in(filter.ids.iter().copied())))
            .and_where_option(filter.before_id.map(|id| Expr::col("id").lt(id)))
            .and_where_option(
                (!filter.states.is_empty()).then(|| Expr::col("state").is_in(filter.states.iter().copied())),
            )
            .and_where_option(filter.subject.map(|subject| Expr::col("subject").eq(subject)))
            .and_where_option(filter.awake_at.map(|now| Expr::col("wake_at_ms").lte(now.timestamp_millis())));
        let read = |row: &mut Row| {
            Ok(StoredRequest {
                id: row.next()?,
                revision: row.next()?,
                details: json::REQUEST.decode(&row.next::<String>()?)?,
            })
        };
        self.database.fetch(query.order_by("id", Order::Desc).offset(page.offset).limit(page.limit), read).await
    }

    /// Nothing past the last one.
    pub async fn file_piece(&self, request: i64, piece: i32) -> Result<Option<Vec<u8>>, StoreError> {
        let mut query = Query::select();
        query
            .column("bytes")
            .from(FILE)
            .and_where(Expr::col("request_id").eq(request))
            .and_where(Expr::col("piece").eq(piece));
        Ok(self.database.fetch(&mut query, |row| Ok(row.bytes()?.to_vec())).await?.pop())
    }
}

impl Writer {
    /// Fails as changed if someone else has stored it since it was read.
    pub async fn put_change_request<T: Serialize + Sync>(
        &mut self,
        request: &StoredRequest<T>,
        row: RequestRow<'_>,
    ) -> Result<(), StoreError> {
        let text = |text: Option<&str>| Expr::from(text.map(str::to_owned));
        let values = [
            ("id", request.id.into()),
            ("revision", (request.revision + 1).into()),
            ("result", (row.result as i32).into()),
            ("state", row.state.into()),
            ("checker", text(row.checker)),
            ("checker_id", row.checker_id.into()),
            ("subject", text(row.subject)),
            ("resource_id", row.resource_id.into()),
            (OFFICE, row.office.into()),
            ("fingerprint", text(row.fingerprint)),
            ("wake_at_ms", row.wake_at.map(|at| at.timestamp_millis()).into()),
            ("details", json::REQUEST.encode(&request.details)?.into()),
        ];
        let as_read = Expr::col("id").eq(request.id).and(Expr::col("revision").eq(request.revision));
        let stored = match request.revision {
            0 => self.session.execute(&mut insert(TABLE, values)).await,
            _ => self.session.execute(Query::update().table(TABLE).values(values).and_where(as_read)).await,
        };
        match stored {
            Ok(0) => Err(StoreError::Changed),
            Err(StoreError::NotUnique(_)) => Err(StoreError::Duplicate("waiting request")),
            other => other.map(drop),
        }
    }

    pub async fn add_file_piece(&mut self, request: i64, piece: i32, bytes: Vec<u8>) -> Result<(), StoreError> {
        self.session
            .execute(&mut insert(
                FILE,
                [("request_id", request.into()), ("piece", piece.into()), ("bytes", bytes.into())],
            ))
            .await
            .map(drop)
    }

    pub async fn remove_file(&mut self, request: i64) -> Result<(), StoreError> {
        self.session
            .execute(Query::delete().from_table(FILE).and_where(Expr::col("request_id").eq(request)))
            .await
            .map(drop)
    }
}

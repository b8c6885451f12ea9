use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use sqlx::any::AnyRow;
use sqlx::{AnyConnection, AssertSqlSafe, Connection, Row};
use url::Url;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Sqlite,
    Postgres,
    MySql,
}

impl Engine {
    pub const ALL: [Self; 3] = [Self::Sqlite, Self::Postgres, Self::MySql];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// An empty database that is dropped with this value.
pub struct ScratchDatabase {
    /// For dayend. `DAYEND_TEST_POOLER_PORT` puts a pooler before PostgreSQL.
    pub url: String,
    pub direct_url: String,
    /// The server and the statement that removes the database from it.
    removal: Option<(String, String)>,
}

impl ScratchDatabase {
    pub async fn create(engine: Engine, folder: &Path) -> Option<Self> {
        static MADE: AtomicU32 = AtomicU32::new(0);
        let (server, forcibly) = match engine {
            Engine::Sqlite => {
                return Some(Self::at(&format!("sqlite://{}/dayend.db", folder.display())));
            }
            Engine::Postgres => (super::service("DAYEND_TEST_POSTGRES_URL")?, "WITH (FORCE)"),
            Engine::MySql => (super::service("DAYEND_TEST_MYSQL_URL")?, ""),
        };
        let name = format!("dayend_test_{}_{}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
        execute(&server, &format!("CREATE DATABASE {name}")).await;
        let mut url = Url::parse(&server).unwrap();
        url.set_path(&name);
        let direct_url = url.to_string();
        if let (Engine::Postgres, Ok(port)) = (engine, std::env::var("DAYEND_TEST_POOLER_PORT")) {
            url.set_port(port.parse().ok()).unwrap();
        }
        Some(Self { url: url.into(), direct_url, removal: Some((server, format!("DROP DATABASE {name} {forcibly}"))) })
    }

    /// One that goes with its server or its folder.
    pub fn at(url: &str) -> Self {
        Self { url: url.to_owned(), direct_url: url.to_owned(), removal: None }
    }

    pub async fn answers(&self) -> bool {
        sqlx::any::install_default_drivers();
        AnyConnection::connect(&self.direct_url).await.is_ok()
    }

    pub async fn execute(&self, sql: &str) {
        execute(&self.direct_url, sql).await;
    }

    pub async fn connect(&self) -> AnyConnection {
        connect(&self.direct_url).await
    }

    pub async fn numbers(&self, sql: &str) -> Vec<i64> {
        self.rows(sql).await.iter().map(|row| row.get(0)).collect()
    }

    async fn rows(&self, sql: &str) -> Vec<AnyRow> {
        let mut connection = self.connect().await;
        let rows = sqlx::query(AssertSqlSafe(sql)).fetch_all(&mut connection).await.unwrap();
        connection.close().await.unwrap();
        rows
    }
}

impl Drop for ScratchDatabase {
    fn drop(&mut self) {
        if let Some((server, removal)) = &self.removal {
            tokio::task::block_in_place(|| tokio::runtime::Handle::current().block_on(execute(server, removal)));
        }
    }
}

async fn connect(url: &str) -> AnyConnection {
    sqlx::any::install_default_drivers();
    AnyConnection::connect(url).await.unwrap()
}

async fn execute(url: &str, sql: &str) {
    let mut connection = connect(url).await;
    sqlx::raw_sql(AssertSqlSafe(sql))
        .execute(&mut connection)
        .await
        .unwrap_or_else(|error| panic!("{sql:.200}: {error}"));
    connection.close().await.unwrap();
}

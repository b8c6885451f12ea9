//! A pool of connections that follows a database server through its fail-overs.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use async_trait::async_trait;
use dayend_batch::ErrorKind;
use sqlx::pool::{PoolConnectionMetadata, PoolOptions};
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, Pool, Transaction};
use tokio_util::sync::CancellationToken;

use super::Purpose;
use super::handle::Handle;
use crate::StoreError;

pub(super) const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// For a connection's test, and for each of several hosts.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(3);
/// The pool tests a connection when it comes back, so one that is taken again this soon needs no second test.
const TRUSTED_IDLE_TIME: Duration = Duration::from_millis(100);
const SEARCH_INTERVAL: Duration = Duration::from_millis(500);

pub(super) type Link<R> = <<R as Driver>::Db as sqlx::Database>::Connection;
pub(super) type Options<R> = <Link<R> as Connection>::Options;

/// What differs between the kinds of server.
#[async_trait]
pub(crate) trait Driver: Send + Sync + Sized + 'static {
    type Db: sqlx::Database;
    /// Whether a statement that was cancelled halfway can leave the driver waiting for a reply for ever.
    const CAN_STALL: bool;

    /// What starts its transaction, if it needs one.
    fn beginning(&self, purpose: Purpose) -> Option<String>;

    async fn standing(connection: &mut Link<Self>) -> sqlx::Result<Standing>;

    /// The options for the pool, now that a host has answered to these.
    async fn adapt(&self, _connection: &mut Link<Self>, host: Options<Self>) -> Result<Options<Self>, StoreError> {
        Ok(host)
    }

    async fn set_up(&self, connection: &mut Link<Self>, takes_writes: bool) -> sqlx::Result<()>;
}

pub(crate) struct Standing {
    pub(super) takes_writes: bool,
    /// Changes when another server has taken over under the same name. It is empty if that cannot be told.
    pub(super) identity: String,
}

pub(super) struct Hosts<O> {
    pub(super) all: Vec<O>,
    needs_writer: bool,
    timeout: Duration,
}

impl<O> Hosts<O> {
    /// Of several hosts, only one that takes writes will do.
    pub(super) fn new(all: Vec<O>, needs_writer: bool, timeout: Option<Duration>) -> Self {
        let timeout = timeout.unwrap_or(if all.len() > 1 { ANSWER_TIMEOUT } else { CONNECT_TIMEOUT });
        Self { needs_writer: needs_writer || all.len() > 1, all, timeout }
    }
}

pub(crate) struct Server<R: Driver> {
    pub(super) pool: Pool<R::Db>,
    pub(super) driver: Arc<R>,
    hosts: Hosts<Options<R>>,
    current: AtomicUsize,
    /// Until then, the pool does not know how to connect.
    has_found_host: AtomicBool,
    searched_at: tokio::sync::Mutex<Instant>,
    watch: Arc<Watch>,
}

/// What the pool's connections have shown.
struct Watch {
    /// From then on, no connection is taken on trust.
    has_met_a_standby: AtomicBool,
    reign: Mutex<Reign>,
}

/// The time for which one server has been the primary.
struct Reign {
    identity: String,
    /// When it took over from another.
    since: Option<Instant>,
    /// The old server may have vanished without a word, so its sessions wait for this as well as for their replies.
    ended: CancellationToken,
}

impl Watch {
    fn reign(&self) -> MutexGuard<'_, Reign> {
        self.reign.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start_reign(&self, identity: String) {
        let next = Reign { identity, since: Some(Instant::now()), ended: CancellationToken::new() };
        std::mem::replace(&mut *self.reign(), next).ended.cancel();
    }

    fn predates_reign(&self, connection: &PoolConnectionMetadata) -> bool {
        self.reign().since.is_some_and(|since| connection.age > since.elapsed())
    }

    /// Returns whether the connection takes writes.
    async fn examine<R: Driver>(&self, connection: &mut Link<R>) -> sqlx::Result<bool> {
        let answer = tokio::time::timeout(ANSWER_TIMEOUT, R::standing(connection)).await;
        let Standing { takes_writes, identity } = answer.map_err(|silence| sqlx::Error::Io(silence.into()))??;
        if !takes_writes {
            self.has_met_a_standby.store(true, Ordering::Relaxed);
            return Ok(false);
        }
        let earlier = std::mem::replace(&mut self.reign().identity, identity.clone());
        if !earlier.is_empty() && earlier != identity {
            self.start_reign(identity);
        }
        Ok(true)
    }
}

impl<R: Driver> Server<R> {
    pub(super) fn new(driver: R, hosts: Hosts<Options<R>>, options: PoolOptions<R::Db>) -> Self {
        let reign = Reign { identity: String::new(), since: None, ended: CancellationToken::new() };
        let watch = Arc::new(Watch { has_met_a_standby: AtomicBool::new(false), reign: Mutex::new(reign) });
        let (driver, needs_writer) = (Arc::new(driver), hosts.needs_writer);
        let (setting_up, [at_birth, at_taking, at_return]) = (driver.clone(), [(); 3].map(|()| watch.clone()));
        let pool = options
            .acquire_timeout(CONNECT_TIMEOUT)
            .test_before_acquire(false)
            .after_connect(move |connection, _| {
                let (driver, watch) = (setting_up.clone(), at_birth.clone());
                Box::pin(async move {
                    match watch.examine::<R>(connection).await? {
                        false if needs_writer => Err(sqlx::Error::Protocol("the server takes no writes".into())),
                        takes_writes => driver.set_up(connection, takes_writes).await,
                    }
                })
            })
            // A standby's connection serves once, for those who only read. It must not outlast a fail-over.
            .before_acquire(move |connection, state| {
                let watch = at_taking.clone();
                Box::pin(async move {
                    let is_trusted =
                        state.idle_for < TRUSTED_IDLE_TIME && !watch.has_met_a_standby.load(Ordering::Relaxed);
                    Ok(!watch.predates_reign(&state)
                        && (is_trusted || watch.examine::<R>(connection).await.unwrap_or(false)))
                })
            })
            // The pool's own test has no time limit.
            .after_release(move |connection, state| {
                let watch = at_return.clone();
                Box::pin(async move {
                    match watch.predates_reign(&state) {
                        true => Err(sqlx::Error::Protocol("another server has taken over".into())),
                        false if R::CAN_STALL => watch.examine::<R>(connection).await,
                        false => Ok(true),
                    }
                })
            })
            .connect_lazy_with(hosts.all[0].clone());
        let (current, has_found_host) = Default::default();
        Self { pool, driver, hosts, current, has_found_host, searched_at: Instant::now().into(), watch }
    }

    /// Points the pool at a host that will do. The pool would retry in silence, and report a timeout for any cause.
    pub(super) async fn find_host(&self) -> Result<(), StoreError> {
        let (current, count, mut causes) = (self.current.load(Ordering::Relaxed), self.hosts.all.len(), Vec::new());
        for index in (current..count).chain(0..current) {
            let answer = tokio::time::timeout(self.hosts.timeout, self.try_host(&self.hosts.all[index])).await;
            match answer.unwrap_or_else(|_| Err(temporary("it does not answer"))) {
                Ok(options) => {
                    self.pool.set_connect_options(options);
                    self.has_found_host.store(true, Ordering::Release);
                    if self.current.swap(index, Ordering::Relaxed) != index {
                        tracing::info!(host = index + 1, "using another of the database's hosts");
                        self.watch.start_reign(String::new());
                    }
                    return Ok(());
                }
                Err(cause) if count == 1 => return Err(cause),
                Err(cause) => causes.push(format!("host {}: {cause}", index + 1)),
            }
        }
        Err(temporary(&causes.join("; ")))
    }

    async fn try_host(&self, host: &Options<R>) -> Result<Options<R>, StoreError> {
        let mut connection = host.connect().await?;
        let options = match !self.hosts.needs_writer || R::standing(&mut connection).await?.takes_writes {
            true => self.driver.adapt(&mut connection, host.clone()).await,
            false => Err(temporary("it takes no writes")),
        };
        let _ = connection.close().await;
        options
    }

    pub(super) async fn open(&self, purpose: Purpose) -> Result<Handle<R::Db>, StoreError> {
        if !self.has_found_host.load(Ordering::Acquire) {
            self.find_host().await?;
        }
        let deadline = Instant::now() + CONNECT_TIMEOUT;
        loop {
            let host = self.current.load(Ordering::Relaxed);
            let taken = tokio::select! {
                taken = self.take(purpose) => taken,
                () = self.leaves(host), if self.hosts.all.len() > 1 => continue,
            };
            match taken {
                // A server that shuts down refuses, where one that is gone keeps the pool trying.
                Err(_) if self.hosts.all.len() > 1 && Instant::now() < deadline => self.search().await,
                taken => return Ok(taken?.until(self.watch.reign().ended.clone())),
            }
        }
    }

    async fn take(&self, purpose: Purpose) -> sqlx::Result<Handle<R::Db>> {
        match self.driver.beginning(purpose) {
            Some(sql) => begin(&self.pool, sql).await.map(Handle::from),
            None => self.pool.acquire().await.map(Handle::from),
        }
    }

    async fn leaves(&self, host: usize) {
        while self.current.load(Ordering::Relaxed) == host {
            self.search().await;
        }
    }

    /// After a pause, and unless someone else has just done so.
    async fn search(&self) {
        tokio::time::sleep(SEARCH_INTERVAL).await;
        let mut searched_at = self.searched_at.lock().await;
        if searched_at.elapsed() >= SEARCH_INTERVAL {
            // Those who wait for a connection report the outage.
            let _ = self.find_host().await;
            *searched_at = Instant::now();
        }
    }

    pub(super) async fn takes_writes(&self) -> Result<bool, StoreError> {
        Ok(R::standing(self.open(Purpose::Read).await?.connection()).await?.takes_writes)
    }
}

fn temporary(message: &str) -> StoreError {
    StoreError::Database { kind: ErrorKind::Temporary, message: message.to_owned() }
}

/// In a task of its own: cancelled halfway, it would leave a connection in the pool with its transaction open.
pub(super) async fn begin<D: sqlx::Database>(pool: &Pool<D>, sql: String) -> sqlx::Result<Transaction<'static, D>> {
    let pool = pool.clone();
    let beginning = tokio::spawn(async move { pool.begin_with(AssertSqlSafe(sql)).await });
    beginning.await.unwrap_or(Err(sqlx::Error::WorkerCrashed))
}

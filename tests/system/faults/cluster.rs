//! Two managers, two workers, and a run with one fault.

use std::time::Duration;

use super::fault::{Blow, Fault};
use super::relay::Relay;
use crate::harness::{Book, Broker, Engine, Moments, Process, Proxy, wait_for};

pub const LEASE: Duration = Duration::from_secs(2);
const SETTINGS: &str = "DAYEND_LEASE_SECONDS=2 DAYEND_POLL_INTERVAL_MS=50 DAYEND_PARTITION_SIZE=20 DAYEND_CHUNK_SIZE=8 DAYEND_CONCURRENCY=2";

/// Longer than a lease, so that a lost message is first published again.
const SILENCE: &str = "DAYEND_CHANNEL_SILENCE_SECONDS=10";

pub enum Route {
    InProcess,
    Database,
    Broker(Broker),
}

pub struct Cluster<'a> {
    book: &'a Book,
    route: &'a mut Route,
    /// Each with the command that replaces it.
    servers: Vec<(Process, String)>,
    /// The settings of a command that starts a run.
    variables: String,
    relay: Option<Relay>,
    proxy: Option<Proxy>,
    moments: Moments,
}

/// What runs during one night.
struct Night {
    date: String,
    /// The command that starts the run: a close, or a job of one's own.
    line: String,
    has_payments: bool,
    close: Option<Process>,
    payments: Option<Process>,
}

impl<'a> Cluster<'a> {
    pub async fn start(book: &'a Book, route: &'a mut Route, program: &str) -> Self {
        let (proxy, url) = match book.engine {
            Engine::Sqlite => (None, book.database.url.clone()),
            _ => {
                let (proxy, url) = Proxy::before_database(&book.database.url).await;
                (Some(proxy), url)
            }
        };
        let (relay, [manager, worker]) = match route {
            Route::InProcess => (None, Default::default()),
            Route::Database => (None, ["DAYEND_CHANNEL_URL=database:"; 2].map(String::from)),
            Route::Broker(broker) => {
                let queues = [broker.new_queue(), broker.new_queue()];
                (
                    Some(Relay::start(broker, &queues[0], &queues[1])),
                    queues.map(|queue| format!("{} {SILENCE}", broker.variables(&queue))),
                )
            }
        };
        let moments = Moments::new();
        let common = format!("{SETTINGS} DAYEND_DATABASE_URL='{url}' {}", moments.variable());
        let mut lines = vec![format!("{common} {manager} serve"); 2];
        if !worker.is_empty() {
            lines.extend(vec![format!("{common} {worker} {program}"); 2]);
        }
        let servers = lines.into_iter().map(|line| (book.start(&line), line)).collect();
        Self { book, route, servers, variables: format!("{common} {manager}"), relay, proxy, moments }
    }

    pub fn can_have(&self, fault: Fault) -> bool {
        match fault {
            Fault::At(moment, _) | Fault::LeaderAt(moment, _) => {
                self.book.engine == Engine::Postgres || !moment.starts_with("copying-")
            }
            Fault::Messages(_) => self.relay.is_some(),
            Fault::BrokerRestart => matches!(self.route, Route::Broker(Broker { own: Some(_), .. })),
            Fault::ConnectionsCut | Fault::CommitCut { .. } => self.proxy.is_some(),
        }
    }

    /// Returns when the night is closed, any `bank.csv` is posted, and nothing runs any more.
    pub async fn run(&mut self, command: &str, date: &str, fault: Fault) {
        let (line, has_payments) = (format!("{} {command}", self.variables), self.book.path("bank.csv").exists());
        let mut night = Night { date: date.to_owned(), line, has_payments, close: None, payments: None };
        match fault {
            Fault::At(moment, blow) => {
                self.start_close(&mut night, Some(moment));
                self.strike(&mut night, moment, blow).await;
            }
            Fault::LeaderAt(moment, blow) => {
                self.start_close(&mut night, Some("before-storing-partitions"));
                self.moments.catch("before-storing-partitions", &self.processes(&night)).await;
                self.moments.arm(moment);
                night.close = None;
                self.strike(&mut night, moment, blow).await;
            }
            Fault::BrokerRestart | Fault::ConnectionsCut => self.break_in_mid_chunk(&mut night, fault).await,
            Fault::Messages(mishap) => {
                self.relay.as_ref().unwrap().mistreat_next(mishap);
                self.start_close(&mut night, None);
            }
            Fault::CommitCut { after, delivered } => {
                self.proxy.as_ref().unwrap().cut_commit(after, delivered);
                self.start_close(&mut night, None);
            }
        }
        self.start_payments(&mut night);
        wait_for("the night to be closed", async || self.is_closed(&night).await).await;
        wait_for("the close to end", async || night.close.as_mut().is_none_or(Process::has_ended)).await;
        night.payments.map(|payments| payments.wait().exits(0));
        if let (Fault::BrokerRestart, Route::Broker(broker)) = (fault, &*self.route) {
            broker.wait_until_up().await;
        }
        wait_for("all runs to end", async || self.book.is_at_rest().await).await;
        // Workers may have found the partitions before their messages came by.
        wait_for("the fault to strike", async || self.relay.iter().all(Relay::has_mistreated)).await;
        assert!(self.proxy.iter().all(Proxy::has_cut_commit), "the fault did not strike");
        assert!(self.servers.iter_mut().all(|(server, _)| !server.has_ended()), "a server has ended by itself");
    }

    fn start_close(&self, night: &mut Night, moment: Option<&str>) {
        moment.inspect(|moment| self.moments.arm(moment));
        night.close = Some(self.book.start(&night.line));
    }

    fn start_payments(&self, night: &mut Night) {
        if night.has_payments {
            night.payments.get_or_insert_with(|| self.book.start("import payments bank.csv"));
        }
    }

    fn processes<'p>(&'p self, night: &'p Night) -> Vec<&'p Process> {
        self.servers.iter().map(|(server, _)| server).chain(&night.close).collect()
    }

    async fn strike(&mut self, night: &mut Night, moment: &str, blow: Blow) {
        let victim = self.moments.catch(moment, &self.processes(night)).await;
        self.start_payments(night);
        // A close that has stored nothing needs another trigger.
        let is_starting = matches!(moment, "copying-event_outbox" | "starting");
        let second_close = (is_starting && victim == self.servers.len()).then(|| self.book.start(&night.line));
        if blow == Blow::Kill {
            match self.servers.get_mut(victim) {
                Some((server, line)) => *server = self.book.start(line),
                None => night.close = None,
            }
        } else {
            let frozen = self.processes(night)[victim];
            if self.book.engine == Engine::Sqlite {
                // It may hold the file's lock, which nobody can take from it.
                tokio::time::sleep(LEASE * 3 / 2).await;
            } else {
                let blamed = format!("WHERE error LIKE '%:{}:%'", frozen.id());
                let blames = async || {
                    self.book.count(&format!("batch_partition {blamed}")).await
                        + self.book.count(&format!("batch_job_execution {blamed}")).await
                };
                let before = blames().await;
                wait_for("the others to take over", async || {
                    self.is_closed(night).await || (blow == Blow::FreezePastLease && blames().await > before)
                })
                .await;
            }
            self.moments.wake(frozen);
        }
        second_close.map(Process::wait);
    }

    async fn break_in_mid_chunk(&mut self, night: &mut Night, fault: Fault) {
        self.start_close(night, Some("writing-chunk"));
        let held = self.moments.catch("writing-chunk", &self.processes(night)).await;
        match (fault, &mut *self.route) {
            (Fault::BrokerRestart, Route::Broker(Broker { own: Some(broker), .. })) => {
                broker.kill();
                broker.start();
            }
            _ => self.proxy.as_ref().unwrap().cut_all(),
        }
        self.moments.wake(self.processes(night)[held]);
    }

    async fn is_closed(&self, night: &Night) -> bool {
        let runs = "batch_job_execution JOIN batch_job_instance instance ON instance.id = instance_id";
        self.book.count(&format!("{runs} WHERE job_key LIKE '{}%' AND status = 'COMPLETED'", night.date)).await > 0
    }
}

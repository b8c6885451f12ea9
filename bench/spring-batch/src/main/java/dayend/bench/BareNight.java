package dayend.bench;

import com.zaxxer.hikari.HikariDataSource;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.Job;
import org.springframework.batch.core.JobParametersBuilder;
import org.springframework.batch.core.configuration.annotation.EnableBatchProcessing;
import org.springframework.batch.core.configuration.annotation.StepScope;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.launch.JobLauncher;
import org.springframework.batch.core.partition.support.Partitioner;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.item.ExecutionContext;
import org.springframework.batch.item.database.JdbcPagingItemReader;
import org.springframework.batch.item.database.Order;
import org.springframework.batch.item.database.builder.JdbcPagingItemReaderBuilder;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * The benchmark's bare night as a partitioned Spring Batch job: a flat accrual for each loan, and nothing else.
 * It is not Apache Fineract, which does far more for each loan. JDBC_URL names the database.
 */
@Configuration(proxyBeanMethods = false)
@EnableBatchProcessing(isolationLevelForCreate = "ISOLATION_READ_COMMITTED")
public class BareNight {
    private static final int CHUNK_SIZE = Integer.getInteger("chunkSize", 2_000);
    /** So that some compute while others wait for the database. */
    private static final int THREADS = Integer.getInteger("threads", 2 * Runtime.getRuntime().availableProcessors());

    record Loan(long id, long principal, int basisPoints, LocalDate closedThrough) {}

    record Accrual(long loanId, LocalDate day, long amount) {
        static Accrual of(Loan loan) {
            long amount = loan.principal() * loan.basisPoints() / 3_600_000;
            return new Accrual(loan.id(), loan.closedThrough().plusDays(1), amount);
        }
    }

    public static void main(String[] arguments) throws Exception {
        try (var context = new AnnotationConfigApplicationContext(BareNight.class)) {
            var parameters = new JobParametersBuilder().addLong("started", System.currentTimeMillis());
            var run = context.getBean(JobLauncher.class).run(context.getBean(Job.class), parameters.toJobParameters());
            if (run.getStatus() != BatchStatus.COMPLETED) {
                throw new IllegalStateException("the job has failed: " + run.getAllFailureExceptions());
            }
        }
    }

    @Bean
    HikariDataSource dataSource() {
        var pool = new HikariDataSource();
        pool.setJdbcUrl(System.getenv("JDBC_URL"));
        pool.setMaximumPoolSize(THREADS + 2);
        pool.addDataSourceProperty("reWriteBatchedInserts", "true");
        pool.addDataSourceProperty("prepareThreshold", "1");
        if (new JdbcTemplate(pool).queryForObject("SELECT to_regclass('batch_job_execution_params')", String.class) == null) {
            var schema = new ClassPathResource("org/springframework/batch/core/schema-postgresql.sql");
            new ResourceDatabasePopulator(schema).execute(pool);
        }
        return pool;
    }

    @Bean
    PlatformTransactionManager transactionManager(DataSource pool) {
        return new JdbcTransactionManager(pool);
    }

    @Bean
    @StepScope
    JdbcPagingItemReader<Loan> loans(
            DataSource pool,
            @Value("#{stepExecutionContext['first']}") long first,
            @Value("#{stepExecutionContext['last']}") long last) {
        return new JdbcPagingItemReaderBuilder<Loan>()
                .name("loans")
                .dataSource(pool)
                .selectClause("id, principal, basis_points, closed_through")
                .fromClause("bare_loan")
                .whereClause("id BETWEEN :first AND :last")
                .parameterValues(Map.of("first", first, "last", last))
                .sortKeys(Map.of("id", Order.ASCENDING))
                .pageSize(CHUNK_SIZE)
                .rowMapper((row, number) ->
                        new Loan(row.getLong(1), row.getLong(2), row.getInt(3), row.getObject(4, LocalDate.class)))
                .build();
    }

    @Bean
    Job night(JobRepository runs, PlatformTransactionManager transactions, DataSource pool, JdbcPagingItemReader<Loan> loans) {
        var jdbc = new JdbcTemplate(pool);
        var accrue = new StepBuilder("accrue", runs)
                .<Loan, Accrual>chunk(CHUNK_SIZE, transactions)
                .reader(loans)
                .processor(Accrual::of)
                .writer(new AccrualWriter(jdbc))
                .build();
        var spread = new StepBuilder("spread", runs)
                .partitioner("accrue", idRanges(jdbc))
                .step(accrue)
                .gridSize(THREADS)
                .taskExecutor(new SimpleAsyncTaskExecutor())
                .build();
        return new JobBuilder("night", runs).start(spread).build();
    }

    private static Partitioner idRanges(JdbcTemplate jdbc) {
        return count -> {
            long size = jdbc.queryForObject("SELECT max(id) FROM bare_loan", Long.class) / count + 1;
            var ranges = new HashMap<String, ExecutionContext>();
            for (long index = 0; index < count; index++) {
                ranges.put("range" + index, new ExecutionContext(Map.of("first", index * size, "last", (index + 1) * size - 1)));
            }
            return ranges;
        };
    }
}

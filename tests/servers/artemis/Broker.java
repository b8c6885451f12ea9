import java.io.File;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.config.impl.SecurityConfiguration;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.spi.core.security.ActiveMQJAASSecurityManager;
import org.apache.activemq.artemis.spi.core.security.jaas.InVMLoginModule;

/** Artemis with its journal in a folder, AMQP on a port, and one user. */
public class Broker {
    public static void main(String[] arguments) throws Exception {
        var settings = new ConfigurationImpl();
        settings.setBrokerInstance(new File(arguments[0]));
        settings.setJournalType(JournalType.NIO).setJMXManagementEnabled(false).setMaxDiskUsage(-1);
        settings.addAcceptorConfiguration("amqp", "tcp://127.0.0.1:" + arguments[1] + "?protocols=AMQP");
        var all = new Role("all", true, true, true, true, true, true, true, true, true, true, true, true);
        settings.putSecurityRoles("#", java.util.Set.of(all));

        var users = new SecurityConfiguration();
        users.addUser("dayend", "p@ss");
        users.addRole("dayend", "all");
        var security = new ActiveMQJAASSecurityManager(InVMLoginModule.class.getName(), users);
        new EmbeddedActiveMQ().setConfiguration(settings).setSecurityManager(security).start();
        Thread.currentThread().join();
    }
}

package org.sluice.cli;

import com.icegreen.greenmail.Managers;
import com.icegreen.greenmail.mail.MailAddress;
import com.icegreen.greenmail.server.AbstractServer;
import com.icegreen.greenmail.server.ProtocolHandler;
import com.icegreen.greenmail.smtp.SmtpConnection;
import com.icegreen.greenmail.smtp.SmtpHandler;
import com.icegreen.greenmail.smtp.SmtpManager;
import com.icegreen.greenmail.smtp.SmtpServer;
import com.icegreen.greenmail.smtp.SmtpState;
import com.icegreen.greenmail.smtp.commands.MailCommand;
import com.icegreen.greenmail.smtp.commands.SmtpCommand;
import com.icegreen.greenmail.smtp.commands.SmtpCommandRegistry;
import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.store.MailFolder;
import com.icegreen.greenmail.store.StoredMessage;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A GreenMail server that keeps all mail in memory. As it comes, GreenMail refuses the null sender of notices. */
final class DemoNextHop extends GreenMail {
    private static final int START_MILLISECONDS = 30_000;

    DemoNextHop(Endpoint endpoint) {
        super(setup(endpoint));
    }

    private static ServerSetup setup(Endpoint endpoint) {
        ServerSetup setup = new ServerSetup(endpoint.port(), endpoint.host(), ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(START_MILLISECONDS);
        return setup;
    }

    @Override
    protected Map<String, AbstractServer> createServices(ServerSetup[] setups, Managers parts) {
        return Map.of(ServerSetup.PROTOCOL_SMTP, new SmtpServer(setups[0], parts) {
            @Override
            protected ProtocolHandler createProtocolHandler(Socket socket) {
                return new SmtpHandler(new Commands(), parts.getSmtpManager(), socket);
            }
        });
    }

    List<MimeMessage> mailOf(String address) {
        return inbox(address)
                .map(inbox -> List.copyOf(inbox.getMessages()).stream()
                        .map(StoredMessage::getMimeMessage)
                        .toList())
                .orElse(List.of());
    }

    List<String> addressesWithMail() {
        return getUserManager().listUser().stream()
                .map(GreenMailUser::getEmail)
                .filter(address -> !mailOf(address).isEmpty())
                .toList();
    }

    void empty(String address) {
        inbox(address).ifPresent(MailFolder::deleteAllMessages);
    }

    private Optional<MailFolder> inbox(String address) {
        GreenMailUser user = getUserManager().getUserByEmail(address);
        try {
            return user == null
                    ? Optional.empty()
                    : Optional.of(getManagers().getImapHostManager().getInbox(user));
        } catch (FolderException notYetMade) {
            return Optional.empty();
        }
    }

    private static final class Commands extends SmtpCommandRegistry {
        @Override
        public SmtpCommand getCommand(String name) {
            return !name.equals("MAIL")
                    ? super.getCommand(name)
                    : new MailCommand() {
                        @Override
                        public void execute(
                                SmtpConnection connection, SmtpState state, SmtpManager manager, String line) {
                            super.execute(connection, state, manager, line);
                            if (line.contains("<>")) {
                                state.getMessage().setReturnPath(new MailAddress(""));
                            }
                        }
                    };
        }
    }
}

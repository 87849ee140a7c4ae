package org.sluice.relay;

import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.protocols.smtp.hook.RcptHook;

/** Refuses clients outside the trusted networks. James alone would take their mail for postmaster and localhost. */
public final class TrustedNetworksOnly implements RcptHook {
    /** For James. */
    public TrustedNetworksOnly() {}

    @Override
    public HookResult doRcpt(SMTPSession session, MaybeSender sender, MailAddress recipient) {
        return session.isRelayingAllowed()
                ? HookResult.DECLINED
                : HookResult.builder()
                        .hookReturnCode(HookReturnCode.deny())
                        .smtpReturnCode("550")
                        .smtpDescription("5.7.1 Relaying denied: your address is not in the trusted networks")
                        .build();
    }
}

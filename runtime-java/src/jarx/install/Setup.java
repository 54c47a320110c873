package jarx.install;

import jarx.CommandLine;
import jarx.Step;
import java.util.List;

/** The first step of every installer: takes the options that all of them have, and shows the label. */
public final class Setup extends Step {
    /** Every installer takes all of them, so that one script serves any. */
    @Override
    protected void options(List<String> arguments) throws Exception {
        Choices.yes |= CommandLine.flag(arguments, InstallOptions.YES);
        Choices.accepted |= CommandLine.flag(arguments, InstallOptions.ACCEPT_LICENSE);
        Choices.keep |= CommandLine.flag(arguments, InstallOptions.KEEP);
        Choices.noexec |= CommandLine.flag(arguments, InstallOptions.NOEXEC);
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        if (archive.has(InstallKeys.LABEL)) {
            Remarks.tell(archive, archive.text(InstallKeys.LABEL));
        }
        super.perform();
    }
}

#include "cli/view.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "job/job.h"
#include "report/report.h"

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);

    return value && *value;
}

int view_command(strings arguments)
{
    const char *named = arguments.count ? arguments.at[0] : DEFAULT_OUT_FOLDER;
    const char *folder = absolute(is_file(named) ? folder_of(named) : named);
    const char *dump = path_in(folder, is_file(path_in(folder, FST_NAME)) ? FST_NAME : VCD_NAME);
    const char *layout = path_in(folder, LAYOUT_NAME);

    if (arguments.count > 1 || (*named == '-' && !is_folder(named)))
        refuse("view takes one output folder, and no flags\n  lcdcosim view " DEFAULT_OUT_FOLDER);
    if (!is_file(dump) || !is_file(layout))
        refuse("%s holds no waveform\n  name the --out folder of a run that had no --waves none",
               named);

    const char *viewer = need_program("gtkwave", "gtkwave");

    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        refuse("there is no desktop to open GTKWave on\n  open %s in a browser, or copy the folder "
               "to a desktop and run: gtkwave %s " LAYOUT_NAME,
               path_in(named, "report.html"), name_of(dump));
    execl(viewer, viewer, "--rcvar", "splash_disable on", dump, layout, (char *)NULL);
    refuse("cannot start %s: %s", viewer, strerror(errno));
}

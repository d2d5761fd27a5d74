/* Saves the session whenever it has changed, on another thread, so that a crash loses nothing and
 * no key waits for the disk. */
#include "ui/explorer/explorer.h"

#include <stdio.h>

void saver_load(struct explorer *explorer)
{
    struct saver *saver = &explorer->saver;
    struct error err;
    saver->path = session_path(explorer->db->manifest.made_up);
    bool ok = session_load(&explorer->session, saver->path.text, &err);
    session_add_json(&saver->text, &explorer->session);
    if (ok)
        return;
    struct path aside = path_format("%s.damaged", saver->path.text);
    if (err.kind == ERROR_DAMAGED && rename(saver->path.text, aside.text) == 0) {
        explorer_say(explorer, TONE_BAD, "%s; it is kept as %s", err.message,
                     path_name(aside.text));
    } else {
        explorer_say(explorer, TONE_BAD, "%s; it is left alone, and this session will not be saved",
                     err.message);
        *saver->path.text = '\0';
    }
}

static void save(void *context)
{
    struct saver *saver = context;
    saver->ok = folder_make(path_parent(saver->path.text).text, &saver->err) &&
                file_replace(saver->path.text, &saver->text, &saver->err);
}

void saver_update(struct explorer *explorer)
{
    struct saver *saver = &explorer->saver;
    if (task_collect(&saver->task, 0) && !saver->ok)
        explorer_say(explorer, TONE_BAD, "the session was not saved: %s", saver->err.message);
    if (saver->task.running || !*saver->path.text)
        return;
    saver->latest.size = 0;
    session_add_json(&saver->latest, &explorer->session);
    if (saver->latest.failed ||
        (saver->latest.size == saver->text.size &&
         memcmp(saver->latest.data, saver->text.data, saver->text.size) == 0))
        return;
    struct buffer old = saver->text;
    saver->text = saver->latest;
    saver->latest = old;
    task_start(&saver->task, save, saver);
}

void saver_finish(struct explorer *explorer)
{
    struct saver *saver = &explorer->saver;
    task_cancel(&saver->task);
    if (!saver->ok && *saver->err.message)
        saver->text.size = 0; /* one more try */
    saver_update(explorer);
    task_cancel(&saver->task);
    buffer_free(&saver->text);
    buffer_free(&saver->latest);
}

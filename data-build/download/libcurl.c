#include "data-build/download/libcurl.h"

#include "src/base/library.h"

#include <dlfcn.h>
#include <pthread.h>

/* The first with CURLINFO_RETRY_AFTER. */
#define LEAST_VERSION 0x074200
#define LEAST_VERSION_TEXT "7.66"

struct libcurl libcurl;

static bool loaded;
static struct error load_error;

#define FIND(name) library_find_function(library, "curl_" #name, (void *)&libcurl.name)

static bool find_functions(void *library)
{
    return FIND(version_info) && FIND(global_init) && FIND(easy_init) && FIND(easy_setopt) &&
           FIND(easy_perform) && FIND(easy_getinfo) && FIND(easy_strerror) && FIND(easy_cleanup) &&
           FIND(slist_append) && FIND(slist_free_all);
}

/* The library is never closed, even if it will not do: those that it brings may have left handlers
 * to be run at exit. */
static bool load_file(const char *file, struct error *err)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return error_set(err, "%s", dlerror());
    const curl_version_info_data *version = NULL;
    if (FIND(version_info))
        version = libcurl.version_info(CURLVERSION_FIRST);
    if (version && version->version_num < LEAST_VERSION)
        return error_set(err, "%s is version %s", file, version->version);
    if (!find_functions(library))
        return error_set(err, "%s lacks some of libcurl's functions", file);
    if (libcurl.global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK)
        return error_set(err, "%s could not start", file);
    return true;
}

/* Debian and Ubuntu may have only the second, which git uses. */
static void load(void)
{
    struct error usual;
    struct error other;
    loaded = load_file("libcurl.so.4", &usual) || load_file("libcurl-gnutls.so.4", &other);
    if (loaded)
        return;
    error_format(&load_error, ERROR_FAILED,
                 "downloading needs libcurl " LEAST_VERSION_TEXT " or later (%s); install the "
                 "package libcurl4 on Debian and Ubuntu, libcurl on Fedora or curl on Arch, or "
                 "download the file another way and give its path",
                 usual.message);
}

bool libcurl_load(struct error *err)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!loaded)
        *err = load_error;
    return loaded;
}

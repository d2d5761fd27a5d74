/* libcurl, loaded when the first download begins. It brings some thirty other libraries with it,
 * and loading them takes many times longer than a query does. */
#ifndef STARHOP_LIBCURL_H
#define STARHOP_LIBCURL_H

#include "src/base/error.h"

/* The library that is found may be older than these headers, so the options that every release has
 * are used, and not those that replace them. */
#define CURL_DISABLE_DEPRECATION
#include <curl/curl.h>

/* Each is the function whose name begins with "curl_". The compiler cannot check the value given to
 * `easy_setopt`: a number must be a long. */
struct libcurl {
    curl_version_info_data *(*version_info)(CURLversion);
    CURLcode (*global_init)(long);
    CURL *(*easy_init)(void);
    CURLcode (*easy_setopt)(CURL *, CURLoption, ...);
    CURLcode (*easy_perform)(CURL *);
    CURLcode (*easy_getinfo)(CURL *, CURLINFO, ...);
    const char *(*easy_strerror)(CURLcode);
    void (*easy_cleanup)(CURL *);
    struct curl_slist *(*slist_append)(struct curl_slist *, const char *);
    void (*slist_free_all)(struct curl_slist *);
};

/* Usable once libcurl_load has succeeded. */
extern struct libcurl libcurl;

/* Only the first call does any work, and later ones give its result. For any thread. */
bool libcurl_load(struct error *err);

#endif

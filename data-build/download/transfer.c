#include "data-build/download/transfer.h"

#include "data-build/download/libcurl.h"
#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/base/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define STALL_SECONDS_DEFAULT 20
#define REDIRECTS_MAX 10L
#define RECEIVE_BUFFER_SIZE (256L * 1024)

struct transfer {
    const struct http_request *request;
    CURL *curl;
    struct curl_slist *headers;
    char curl_message[CURL_ERROR_SIZE];
    struct http_response response;
    char content_range[96];
    char content_encoding[96];
    bool response_given; /* to on_response */
    bool ended_by_callback;
    /* A transfer stalls when nothing has come for `stall_seconds`. */
    double stall_seconds, last_received;
    bool stalled;
};

static bool starts_with(const char *text, size_t size, const char *prefix)
{
    return text_starts_folded(text, size, prefix, strlen(prefix));
}

static bool is_https(const char *url)
{
    return starts_with(url, strlen(url), "https://");
}

bool transfer_supports(const char *url)
{
    return is_https(url) || starts_with(url, strlen(url), "http://");
}

/* Copies the header's value, if the line is the header of that name. */
static void take_header(const char *line, size_t size, const char *name, char *to, size_t capacity)
{
    if (!starts_with(line, size, name))
        return;
    size_t value_size = size - strlen(name);
    const char *value = text_trim(line + strlen(name), &value_size);
    /* A value that does not fit is dropped: half a validator would be worse than none. */
    if (value_size >= capacity)
        value_size = 0;
    memcpy(to, value, value_size);
    to[value_size] = '\0';
}

static size_t on_header(char *line, size_t item_size, size_t count, void *context)
{
    struct transfer *transfer = context;
    struct remote_version *version = &transfer->response.version;
    size_t size = item_size * count;
    transfer->last_received = clock_now();
    /* A status line starts another response, so forget what a redirect said. */
    if (starts_with(line, size, "HTTP/")) {
        version->etag[0] = '\0';
        version->modified[0] = '\0';
        transfer->content_range[0] = '\0';
        transfer->content_encoding[0] = '\0';
    }
    take_header(line, size, "ETag:", version->etag, sizeof version->etag);
    take_header(line, size, "Last-Modified:", version->modified, sizeof version->modified);
    take_header(line, size, "Content-Range:", transfer->content_range,
                sizeof transfer->content_range);
    take_header(line, size, "Content-Encoding:", transfer->content_encoding,
                sizeof transfer->content_encoding);
    return size;
}

/* SIZE_UNKNOWN if no number follows the separator. */
static uint64_t number_after(const char *text, char separator)
{
    const char *found = strchr(text, separator);
    if (!found || !text_is_digit(found[1]))
        return SIZE_UNKNOWN;
    return strtoull(found + 1, NULL, 10);
}

static enum http_encoding encoding_of(const char *name)
{
    if (!*name || strcasecmp(name, "identity") == 0)
        return ENCODING_NONE;
    if (strcasecmp(name, "gzip") == 0 || strcasecmp(name, "x-gzip") == 0)
        return ENCODING_GZIP;
    return ENCODING_OTHER;
}

/* Completes the response from its headers, and gives it to the caller. */
static void give_response(struct transfer *transfer, const char *bytes, size_t size)
{
    const struct http_request *request = transfer->request;
    struct http_response *response = &transfer->response;
    curl_off_t length = -1;
    curl_off_t retry_after = 0;
    libcurl.easy_getinfo(transfer->curl, CURLINFO_RESPONSE_CODE, &response->status);
    libcurl.easy_getinfo(transfer->curl, CURLINFO_CONTENT_LENGTH_DOWNLOAD_T, &length);
    libcurl.easy_getinfo(transfer->curl, CURLINFO_RETRY_AFTER, &retry_after);
    response->retry_after = (double)retry_after;
    response->version.size = length < 0 ? SIZE_UNKNOWN : (uint64_t)length;
    if (response->status == HTTP_PARTIAL_CONTENT ||
        response->status == HTTP_RANGE_NOT_SATISFIABLE) {
        /* Content-Range: bytes FIRST-LAST/SIZE */
        response->offset = number_after(transfer->content_range, ' ');
        response->version.size = number_after(transfer->content_range, '/');
    }
    response->encoding = encoding_of(transfer->content_encoding);
    /* The headers are of no use for resuming if they describe other bytes than the caller gets, or
     * bytes that the server encodes as it goes. */
    if (response->encoding != ENCODING_NONE && (request->decode || length < 0))
        response->version = (struct remote_version){.size = SIZE_UNKNOWN};
    transfer->response_given = true;
    transfer->ended_by_callback = !request->on_response(request->context, response, bytes, size);
}

/* Returning 0 makes libcurl end the transfer. */
static size_t on_body(char *bytes, size_t item_size, size_t count, void *context)
{
    struct transfer *transfer = context;
    const struct http_request *request = transfer->request;
    size_t size = item_size * count;
    if (!transfer->response_given)
        give_response(transfer, bytes, size);
    if (!transfer->ended_by_callback)
        transfer->ended_by_callback = !request->on_bytes(request->context, bytes, size);
    /* This comes after the callbacks, so that a slow disk does not look like a stall. */
    transfer->last_received = clock_now();
    return transfer->ended_by_callback ? 0 : size;
}

/* libcurl calls this also while nothing arrives. Returning 1 ends the transfer. */
static int on_tick(void *context, curl_off_t download_total, curl_off_t downloaded,
                   curl_off_t upload_total, curl_off_t uploaded)
{
    struct transfer *transfer = context;
    (void)download_total;
    (void)downloaded;
    (void)upload_total;
    (void)uploaded;
    transfer->stalled = clock_now() - transfer->last_received > transfer->stall_seconds;
    return transfer->stalled || monitor_stopping(transfer->request->monitor);
}

/* A redirect may lead from http to https, but to nothing less secure and to no other protocol. */
static bool limit_protocols(CURL *curl, const char *url)
{
    long protocols = is_https(url) ? CURLPROTO_HTTPS : CURLPROTO_HTTP | CURLPROTO_HTTPS;
    return libcurl.easy_setopt(curl, CURLOPT_PROTOCOLS, protocols) == CURLE_OK;
}

static bool add_header(struct transfer *transfer, const char *line)
{
    struct curl_slist *headers = libcurl.slist_append(transfer->headers, line);
    if (!headers)
        return false;
    transfer->headers = headers;
    return libcurl.easy_setopt(transfer->curl, CURLOPT_HTTPHEADER, headers) == CURLE_OK;
}

static bool ask_for_range(struct transfer *transfer)
{
    char range[32];
    char condition[sizeof "If-Range: " + sizeof transfer->response.version.etag];
    snprintf(range, sizeof range, "%" PRIu64 "-", transfer->request->offset);
    snprintf(condition, sizeof condition, "If-Range: %s", transfer->request->if_range);
    if (libcurl.easy_setopt(transfer->curl, CURLOPT_RANGE, range) != CURLE_OK)
        return false;
    return add_header(transfer, condition);
}

/* ACCEPT_ENCODING makes libcurl decode, which breaks offsets, so it is set only on request. libcurl
 * checks certificates by default. */
static bool configure(struct transfer *transfer)
{
    CURL *curl = transfer->curl;
    const struct http_request *request = transfer->request;
    libcurl.easy_setopt(curl, CURLOPT_USERAGENT, "starhop/" PACKAGE_VERSION);
    libcurl.easy_setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
    libcurl.easy_setopt(curl, CURLOPT_MAXREDIRS, REDIRECTS_MAX);
    libcurl.easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    libcurl.easy_setopt(curl, CURLOPT_BUFFERSIZE, RECEIVE_BUFFER_SIZE);
    libcurl.easy_setopt(curl, CURLOPT_ERRORBUFFER, transfer->curl_message);
    libcurl.easy_setopt(curl, CURLOPT_HEADERFUNCTION, on_header);
    libcurl.easy_setopt(curl, CURLOPT_HEADERDATA, transfer);
    libcurl.easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_body);
    libcurl.easy_setopt(curl, CURLOPT_WRITEDATA, transfer);
    libcurl.easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, on_tick);
    libcurl.easy_setopt(curl, CURLOPT_XFERINFODATA, transfer);
    libcurl.easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
    if (libcurl.easy_setopt(curl, CURLOPT_URL, request->url) != CURLE_OK)
        return false;
    if (!limit_protocols(curl, request->url))
        return false;
    if (!add_header(transfer, "Accept-Encoding: identity"))
        return false;
    if (request->decode && libcurl.easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "") != CURLE_OK)
        return false;
    if (request->offset == 0)
        return true;
    return ask_for_range(transfer);
}

static bool fault_may_pass(CURLcode code)
{
    switch (code) {
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_CONNECT:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_PARTIAL_FILE:
    case CURLE_GOT_NOTHING:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        return true;
    default:
        return false;
    }
}

static const char *describe_fault(const struct transfer *transfer, CURLcode code)
{
    if (code == CURLE_TOO_MANY_REDIRECTS)
        return "the server's redirects do not end";
    if (code == CURLE_UNSUPPORTED_PROTOCOL)
        return "the server redirects to another protocol; only http and https are followed, and "
               "never from https to http";
    if (code == CURLE_BAD_CONTENT_ENCODING)
        return "the server sends the file in an encoding that cannot be read, though asked for "
               "none";
    if (*transfer->curl_message)
        return transfer->curl_message;
    return libcurl.easy_strerror(code);
}

static enum transfer_result result_of(const struct transfer *transfer, CURLcode code,
                                      struct error *err)
{
    if (transfer->ended_by_callback)
        return TRANSFER_ENDED_BY_CALLBACK;
    if (code == CURLE_OK)
        return TRANSFER_DONE;
    if (!monitor_check_stop(transfer->request->monitor, err))
        return TRANSFER_FAILED;
    if (transfer->stalled) {
        error_format(err, ERROR_FAILED, "the download stalled: nothing came for %g seconds",
                     transfer->stall_seconds);
        return TRANSFER_BROKEN;
    }
    error_format(err, ERROR_FAILED, "%s", describe_fault(transfer, code));
    return fault_may_pass(code) ? TRANSFER_BROKEN : TRANSFER_FAILED;
}

static double stall_seconds(void)
{
    const char *text = getenv("STARHOP_STALL_SECONDS");
    double seconds;
    if (!text || !number_parse(text, strlen(text), &seconds) || seconds <= 0)
        return STALL_SECONDS_DEFAULT;
    return seconds;
}

enum transfer_result transfer_run(const struct http_request *request, struct error *err)
{
    if (!libcurl_load(err))
        return TRANSFER_FAILED;
    struct transfer transfer = {
        .request = request,
        .curl = libcurl.easy_init(),
        .stall_seconds = stall_seconds(),
        .last_received = clock_now(),
    };
    CURLcode code = CURLE_FAILED_INIT;
    if (transfer.curl && configure(&transfer))
        code = libcurl.easy_perform(transfer.curl);
    /* A response without a body has not been given to the caller yet. */
    if (code == CURLE_OK && !transfer.response_given)
        give_response(&transfer, "", 0);

    enum transfer_result result = result_of(&transfer, code, err);
    libcurl.easy_cleanup(transfer.curl);
    libcurl.slist_free_all(transfer.headers);
    return result;
}

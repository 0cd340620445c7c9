#include "live/access.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>

#include "base/refuse.h"
#include "base/text.h"

const char *new_secret(void)
{
    uint8_t bytes[SECRET_LENGTH / 2];
    struct buffer text = {0};

    if (getrandom(bytes, sizeof bytes, 0) != (ssize_t)sizeof bytes)
        refuse("the system gives no random numbers for the page's address: %s", strerror(errno));
    for (size_t i = 0; i < sizeof bytes; i++)
        append_format(&text, "%02x", bytes[i]);
    return text_of(&text);
}

/* It takes the same time wherever they differ, so that timing cannot spell the token out. */
static bool starts_with_token(const char *text, const char *token)
{
    volatile int difference = 0;

    if (strnlen(text, SECRET_LENGTH) < SECRET_LENGTH)
        return false;
    for (size_t i = 0; i < SECRET_LENGTH; i++)
        difference |= text[i] ^ token[i];
    return difference == 0;
}

static bool is_our_host(const char *host, int port)
{
    return host && (same(host, format("127.0.0.1:%d", port)) ||
                    same_ignoring_case(host, format("localhost:%d", port)));
}

static bool is_our_origin(struct request_credentials request)
{
    if (!request.origin || same_ignoring_case(request.origin, format("http://%s", request.host)))
        return true;
    /* Our page sends no referrer, so a browser may hide its origin too. No page can forge the
     * Sec-Fetch-Site header. */
    return same(request.origin, "null") && request.fetch_site &&
           same(request.fetch_site, "same-origin");
}

const char *allowed_route(struct request_credentials request, const char *token, int port)
{
    if (!is_our_host(request.host, port) || !is_our_origin(request) || *request.path != '/' ||
        !starts_with_token(request.path + 1, token))
        return NULL;

    const char *route = request.path + 1 + SECRET_LENGTH;

    return *route == '/' || !*route ? route : NULL;
}

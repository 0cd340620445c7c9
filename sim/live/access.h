/* Who may use the live server. Any program on this machine, and any site in the user's browser,
 * can send requests to 127.0.0.1. The token keeps those out, and Host and Origin keep out a site
 * that has come to know it. */
#ifndef LIVE_ACCESS_H
#define LIVE_ACCESS_H

enum { SECRET_LENGTH = 32 };

/* 128 random bits, in hexadecimal. */
const char *new_secret(void);

/* Each header is NULL if the request has none. */
struct request_credentials {
    const char *path, *host, *origin, *fetch_site;
};

/* What follows "/TOKEN" in the path; NULL if the request is not allowed. */
const char *allowed_route(struct request_credentials request, const char *token, int port);

#endif

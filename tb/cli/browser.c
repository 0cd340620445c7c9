#include "cli/browser.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/embed.h"
#include "cli/cli.h"
#include "cli/devtools.h"

EMBED(page_queries, "tb/cli/browser.js");

struct browser {
    struct devtools *devtools;
    const char *target, *session;
    const char *origin; /* with its slash: "http://127.0.0.1:8000/", or "file:///" */
    int navigations;
    double mouse_x, mouse_y;
    bool is_mouse_down;
};

static const char *json_text(const json_t *json)
{
    char *text = json_dumps(json, JSON_ENCODE_ANY);

    pool_defer(free, text);
    return text ? text : "undefined";
}

const char *js_string(const char *text)
{
    json_t *string = json_string(text);
    const char *literal = json_text(string);

    json_decref(string);
    return literal;
}

static void on_event(void *context, const char *event, const json_t *parameters)
{
    struct browser *browser = context;

    if (same(event, "Runtime.exceptionThrown") || same(event, "Inspector.targetCrashed") ||
        (same(event, "Runtime.consoleAPICalled") && same(text_at(parameters, "type"), "error")) ||
        (same(event, "Log.entryAdded") && same(text_at(parameters, "entry.level"), "error") &&
         !same(text_at(parameters, "entry.source"), "network")))
        cr_assert_fail("the page has an error: %s %s", event, json_text(parameters));
    if (same(event, "Network.requestWillBeSent")) {
        const char *url = text_at(parameters, "request.url");

        cr_assert(starts_with(url, browser->origin) || starts_with(url, "data:") ||
                      starts_with(url, "blob:"),
                  "a page of %s asked for %s", browser->origin, url);
    }
    browser->navigations +=
        same(event, "Page.frameNavigated") || same(event, "Page.navigatedWithinDocument");
}

const json_t *browser_call(struct browser *browser, const char *method, json_t *parameters)
{
    const json_t *reply = devtools_call(browser->devtools, browser->session, method, parameters);

    cr_assert(json_object_get(reply, "result"), "%s: %s", method, json_text(reply));
    return json_object_get(reply, "result");
}

/* Tabs */

static struct browser *open_tab(struct devtools *devtools)
{
    struct browser *browser = NEW(struct browser);

    *browser = (struct browser){.devtools = devtools, .origin = "about:"};
    browser->target = text_at(
        browser_call(browser, "Target.createTarget", json_pack("{ss}", "url", "about:blank")),
        "targetId");
    browser->session =
        text_at(browser_call(browser, "Target.attachToTarget",
                             json_pack("{ss sb}", "targetId", browser->target, "flatten", true)),
                "sessionId");
    devtools_listen(devtools, browser->session, on_event, browser);
    for (const char *const *domain =
             (const char *const[]){"Page", "Runtime", "Network", "Log", "Inspector", NULL};
         *domain; domain++)
        browser_call(browser, format("%s.enable", *domain), NULL);
    /* Otherwise only the newest tab would be drawn, and take keys. */
    browser_call(browser, "Emulation.setFocusEmulationEnabled", json_pack("{sb}", "enabled", true));
    browser_set_viewport(browser, WIDE_VIEWPORT);
    browser_set_dark(browser, false);
    return browser;
}

struct browser *browser_start(void)
{
    return open_tab(devtools_start());
}

struct browser *browser_new_tab(struct browser *browser)
{
    return open_tab(browser->devtools);
}

void browser_close_tab(struct browser *browser)
{
    browser->session = NULL;
    browser_call(browser, "Target.closeTarget", json_pack("{ss}", "targetId", browser->target));
}

void browser_set_viewport(struct browser *browser, int width, int height)
{
    browser_call(browser, "Emulation.setDeviceMetricsOverride",
                 json_pack("{si si si sb}", "width", width, "height", height, "deviceScaleFactor",
                           1, "mobile", false));
    browser_wait_until(browser, format("innerWidth === %d && innerHeight === %d", width, height));
}

void browser_set_dark(struct browser *browser, bool is_dark)
{
    browser_call(browser, "Emulation.setEmulatedMedia",
                 json_pack("{s[{ss ss}]}", "features", "name", "prefers-color-scheme", "value",
                           is_dark ? "dark" : "light"));
}

/* Expressions */

struct evaluation {
    const json_t *value;
    const char *error; /* NULL unless it threw, or the page went away */
};

static struct evaluation try_to_evaluate(struct browser *browser, const char *expression)
{
    const json_t *reply = devtools_call(browser->devtools, browser->session, "Runtime.evaluate",
                                        json_pack("{ss sb sb}", "expression", expression,
                                                  "returnByValue", true, "awaitPromise", true));
    const json_t *result = json_object_get(reply, "result");
    const json_t *value = json_object_get(result, "result");

    if (!result || json_object_get(result, "exceptionDetails"))
        return (struct evaluation){.error = json_text(value ? value : reply)};
    return (struct evaluation){.value = json_object_get(value, "value")};
}

/* An expression that calls a function of browser.js. */
static const char *query(const char *call)
{
    return format("%s.%s", page_queries, call);
}

static const char *without_queries(const char *expression)
{
    return starts_with(expression, page_queries) ? expression + strlen(page_queries) : expression;
}

const json_t *browser_evaluate(struct browser *browser, const char *expression)
{
    const struct evaluation evaluation = try_to_evaluate(browser, expression);

    cr_assert_null(evaluation.error, "%s: %s", without_queries(expression), evaluation.error);
    return evaluation.value;
}

const char *browser_string(struct browser *browser, const char *expression)
{
    const json_t *value = browser_evaluate(browser, expression);

    cr_assert(json_is_string(value), "%s is %s", without_queries(expression), json_text(value));
    return json_string_value(value);
}

double browser_number(struct browser *browser, const char *expression)
{
    const json_t *value = browser_evaluate(browser, expression);

    cr_assert(json_is_number(value), "%s is %s", without_queries(expression), json_text(value));
    return json_number_value(value);
}

static const char *as_boolean(const char *expression)
{
    return format("Promise.resolve(%s).then(Boolean)", expression);
}

bool browser_holds(struct browser *browser, const char *expression)
{
    return json_is_true(browser_evaluate(browser, as_boolean(expression)));
}

/* The first value that is not `false`. */
static const json_t *wait_for_value(struct browser *browser, const char *expression)
{
    const double deadline = wall_seconds() + DEVTOOLS_PATIENCE_SECONDS;

    for (;;) {
        const struct evaluation evaluation = try_to_evaluate(browser, expression);

        if (evaluation.value && !json_is_false(evaluation.value))
            return evaluation.value;
        cr_assert(wall_seconds() < deadline, "waited in vain for %s: %s",
                  without_queries(expression), evaluation.error ? evaluation.error : "it is false");
        for (const double again = wall_seconds() + 0.02; wall_seconds() < again;)
            devtools_idle(browser->devtools);
    }
}

void browser_wait_until(struct browser *browser, const char *expression)
{
    wait_for_value(browser, as_boolean(expression));
}

const char *browser_text(struct browser *browser, const char *selector)
{
    return json_string_value(
        wait_for_value(browser, query(format("textOf(%s)", js_string(selector)))));
}

void browser_wait_for_text(struct browser *browser, const char *selector, const char *text)
{
    wait_for_value(browser,
                   query(format("assertText(%s, %s)", js_string(selector), js_string(text))));
}

int browser_count(struct browser *browser, const char *selector)
{
    return (int)browser_number(browser, query(format("visible(%s).length", js_string(selector))));
}

/* Navigation */

/* A page that Back takes from the cache has no load event, so this does not wait for one. */
static void wait_for_next_page(struct browser *browser, int navigations_before)
{
    const double deadline = wall_seconds() + DEVTOOLS_PATIENCE_SECONDS;

    while (browser->navigations == navigations_before && wall_seconds() < deadline)
        devtools_idle(browser->devtools);
    cr_assert_gt(browser->navigations, navigations_before, "the browser stayed on its page");
    browser_wait_until(browser, "document.readyState === 'complete'");
    cr_assert(browser_holds(browser, "location.protocol !== 'chrome-error:'"), "%s",
              browser_text(browser, "body"));
}

static const char *file_url(const char *path)
{
    struct buffer url = {0};

    append(&url, "file://");
    for (const char *at = absolute(path); *at; at++)
        append_format(&url, strchr("%?#", *at) ? "%%%02X" : "%c", *at);
    return text_of(&url);
}

void browser_open(struct browser *browser, const char *address)
{
    const char *url = strstr(address, "://") ? address : file_url(address);
    const char *host = strstr(url, "://") + strlen("://");
    const int navigations = browser->navigations;

    browser->origin = format("%.*s/", (int)(host + strcspn(host, "/?#") - url), url);
    browser_call(browser, "Page.navigate", json_pack("{ss}", "url", url));
    wait_for_next_page(browser, navigations);
}

void browser_follow_link(struct browser *browser, const char *selector)
{
    const int navigations = browser->navigations;

    browser_click(browser, selector);
    wait_for_next_page(browser, navigations);
}

void browser_back(struct browser *browser)
{
    const json_t *history = browser_call(browser, "Page.getNavigationHistory", NULL);
    const char *previous_id = format("entries.%.0f.id", number_at(history, "currentIndex") - 1);
    const int navigations = browser->navigations;

    browser_call(browser, "Page.navigateToHistoryEntry",
                 json_pack("{si}", "entryId", (int)number_at(history, previous_id)));
    wait_for_next_page(browser, navigations);
}

void browser_reload(struct browser *browser)
{
    const int navigations = browser->navigations;

    browser_call(browser, "Page.reload", NULL);
    wait_for_next_page(browser, navigations);
}

/* The mouse */

static void send_mouse_event(struct browser *browser, const char *type)
{
    const bool is_move = same(type, "mouseMoved");

    browser_call(browser, "Input.dispatchMouseEvent",
                 json_pack("{ss sf sf ss si si}", "type", type, "x", browser->mouse_x, "y",
                           browser->mouse_y, "button",
                           is_move && !browser->is_mouse_down ? "none" : "left", "buttons",
                           browser->is_mouse_down, "clickCount", !is_move));
}

void browser_mouse_move(struct browser *browser, const char *selector)
{
    const json_t *point =
        wait_for_value(browser, query(format("pointOn(%s)", js_string(selector))));

    browser->mouse_x = number_at(point, "x");
    browser->mouse_y = number_at(point, "y");
    send_mouse_event(browser, "mouseMoved");
}

void browser_mouse_down(struct browser *browser, const char *selector)
{
    browser_mouse_move(browser, selector);
    browser->is_mouse_down = true;
    send_mouse_event(browser, "mousePressed");
}

void browser_mouse_up(struct browser *browser)
{
    browser->is_mouse_down = false;
    send_mouse_event(browser, "mouseReleased");
}

void browser_click(struct browser *browser, const char *selector)
{
    browser_mouse_down(browser, selector);
    browser_mouse_up(browser);
}

/* The keyboard */

struct key {
    const char *name, *code, *text;
    int virtual_code; /* Windows's, by which Chromium knows what a key does on any system */
};

static struct key key_named(const char *name)
{
    static const struct key named_keys[] = {
        {"Backspace", "Backspace", "", 8},
        {"Tab", "Tab", "", 9},
        {"Enter", "Enter", "\r", 13},
        {"Escape", "Escape", "", 27},
        {" ", "Space", " ", 32},
        {"PageUp", "PageUp", "", 33},
        {"PageDown", "PageDown", "", 34},
        {"End", "End", "", 35},
        {"Home", "Home", "", 36},
        {"ArrowLeft", "ArrowLeft", "", 37},
        {"ArrowUp", "ArrowUp", "", 38},
        {"ArrowRight", "ArrowRight", "", 39},
        {"ArrowDown", "ArrowDown", "", 40},
        {"Delete", "Delete", "", 46},
    };
    const int capital = toupper((unsigned char)*name);

    for (size_t i = 0; i < COUNT_OF(named_keys); i++)
        if (same(name, named_keys[i].name))
            return named_keys[i];
    cr_assert_eq(strlen(name), 1, "there is no key '%s'", name);
    if (!isalnum(capital))
        return (struct key){name, "", name, 0};
    return (struct key){name, format("%s%c", isdigit(capital) ? "Digit" : "Key", capital), name,
                        capital};
}

static void send_key_event(struct browser *browser, const char *type, const char *name)
{
    /* In the order of their bits in the protocol. */
    static const char *const prefixes[] = {"Alt+", "Control+", "Meta+", "Shift+"};
    enum { SHIFT = 8 };
    int modifiers = 0;

    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (starts_with(name, prefixes[i])) {
            modifiers |= 1 << i;
            name += strlen(prefixes[i]);
        }

    const struct key key = key_named(name);
    const bool types = same(type, "keyDown") && (modifiers & ~SHIFT) == 0;

    browser_call(browser, "Input.dispatchKeyEvent",
                 json_pack("{ss ss ss ss si si}", "type", type, "key", key.name, "code", key.code,
                           "text", types ? key.text : "", "windowsVirtualKeyCode", key.virtual_code,
                           "modifiers", modifiers));
}

void browser_key_down(struct browser *browser, const char *key)
{
    send_key_event(browser, "keyDown", key);
}

void browser_key_up(struct browser *browser, const char *key)
{
    send_key_event(browser, "keyUp", key);
}

void browser_press_key(struct browser *browser, const char *key)
{
    browser_key_down(browser, key);
    browser_key_up(browser, key);
}

void browser_type(struct browser *browser, const char *text)
{
    for (const char *at = text; *at; at++)
        browser_press_key(browser, *at == '\n' ? "Enter" : copy_part(at, 1));
}

void browser_tab_to(struct browser *browser, const char *selector)
{
    enum { MOST_PRESSES = 200 };
    const char *has_focus = format("document.activeElement.matches(%s)", js_string(selector));
    int presses = 0;

    do {
        cr_assert_lt(presses++, MOST_PRESSES, "Tab does not reach %s", selector);
        browser_press_key(browser, "Tab");
    } while (!browser_holds(browser, has_focus));
    cr_assert(
        browser_holds(browser, "getComputedStyle(document.activeElement).outlineStyle !== 'none'"),
        "%s does not show that it has the focus", selector);
}

const char *browser_clipboard(struct browser *browser)
{
    browser_evaluate(browser, query("awaitPaste()"));
    browser_press_key(browser, "Control+v");
    return json_string_value(wait_for_value(browser, "window.pasted"));
}

/* What the page looks like */

static void assert_none(struct browser *browser, const char *list, const char *complaint)
{
    const char *faults =
        browser_string(browser, query(format("%s.slice(0, 12).join('\\n')", list)));

    cr_assert_str_empty(faults, "%s at %.0f px:\n%s", complaint,
                        browser_number(browser, "innerWidth"), faults);
}

void browser_assert_on_first_screen(struct browser *browser, const char *selector)
{
    cr_assert(browser_holds(browser, format("document.querySelector(%s).getBoundingClientRect()"
                                            ".bottom + scrollY <= innerHeight",
                                            js_string(selector))),
              "%s is below the first screen", selector);
}

void browser_assert_fits(struct browser *browser)
{
    assert_none(browser, "whatIsCutOff()", "cut off");
}

void browser_assert_legible(struct browser *browser)
{
    assert_none(browser, "whatIsIllegible()", "too little contrast");
}

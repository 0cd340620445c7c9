/* Uses a page in headless Chromium as a person does: with the mouse and the keyboard.
 *
 *     struct browser *browser = browser_start();
 *
 *     browser_open(browser, "lcdcosim-out/report.html");
 *     browser_click(browser, "#search");
 *     browser_type(browser, "clear");
 *     browser_wait_for_text(browser, "#matches", "1 of 14");
 *
 * Every function asserts that it worked. The test also fails if a script of the page throws or logs
 * an error, or if the page asks for anything from another origin. A "selector" is CSS, and means
 * the first visible element that it matches. An "expression" is JavaScript; a promise is awaited.
 * A browser is slow to start, so let one test check many things. */
#ifndef TB_BROWSER_H
#define TB_BROWSER_H

#include <jansson.h>
#include <stdbool.h>

/* A laptop's window, and a telephone's. */
#define WIDE_VIEWPORT 1280, 800
#define NARROW_VIEWPORT 390, 844

/* A browser, seen through one of its tabs. */
struct browser;

/* It starts wide and light. It ends with the test, however that ends. */
struct browser *browser_start(void);
struct browser *browser_new_tab(struct browser *browser);
void browser_close_tab(struct browser *browser);

/* These wait until the next page has loaded. `address` is a URL, or the path of a file. */
void browser_open(struct browser *browser, const char *address);
void browser_follow_link(struct browser *browser, const char *selector);
void browser_back(struct browser *browser);
void browser_reload(struct browser *browser);

void browser_set_viewport(struct browser *browser, int width, int height);
void browser_set_dark(struct browser *browser, bool is_dark);

/* The value belongs to the pool. It is NULL for `undefined`. */
const json_t *browser_evaluate(struct browser *browser, const char *expression);
/* These assert the value's type. */
const char *browser_string(struct browser *browser, const char *expression);
double browser_number(struct browser *browser, const char *expression);
/* Whether the value is truthy. */
bool browser_holds(struct browser *browser, const char *expression);
/* The text that an element shows, once there is one. */
const char *browser_text(struct browser *browser, const char *selector);
/* How many visible elements match. */
int browser_count(struct browser *browser, const char *selector);
/* `text` as a string literal, for use in an expression. */
const char *js_string(const char *text);

/* An expression that throws, as when its element is not there yet, does not hold yet. */
void browser_wait_until(struct browser *browser, const char *expression);
/* Until `text` is a part of what the element shows. */
void browser_wait_for_text(struct browser *browser, const char *selector, const char *text);

/* These wait until the element is there and nothing covers it, and scroll it into view. */
void browser_mouse_move(struct browser *browser, const char *selector);
void browser_mouse_down(struct browser *browser, const char *selector);
void browser_click(struct browser *browser, const char *selector);
/* Wherever the mouse is. */
void browser_mouse_up(struct browser *browser);

/* A key is a character, or is named as in KeyboardEvent.key: "a", " ", "Enter", "ArrowLeft". It
 * may follow modifiers, as in "Shift+Tab" and "Control+a". */
void browser_key_down(struct browser *browser, const char *key);
void browser_key_up(struct browser *browser, const char *key);
void browser_press_key(struct browser *browser, const char *key);
/* Presses a key for each character of an ASCII text. A line feed is Enter. */
void browser_type(struct browser *browser, const char *text);
/* Presses Tab until the element has the focus, and asserts that an outline shows it. */
void browser_tab_to(struct browser *browser, const char *selector);
/* What Ctrl-V pastes. */
const char *browser_clipboard(struct browser *browser);

/* All of the element can be seen without scrolling down. */
void browser_assert_on_first_screen(struct browser *browser, const char *selector);
/* No text, picture or control is cut off, or can be reached only by scrolling sideways. */
void browser_assert_fits(struct browser *browser);
/* All text outside pictures has the contrast with its background that WCAG 2 asks for: 4.5 to 1. */
void browser_assert_legible(struct browser *browser);

/* Any other method of the DevTools protocol. It takes over `parameters`, which may be NULL. */
const json_t *browser_call(struct browser *browser, const char *method, json_t *parameters);

#endif

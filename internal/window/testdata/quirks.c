// Preloaded into the program, this makes Mesa and X11 behave as other systems do.
// The variable QUIRK says how.
#define _GNU_SOURCE
#include <GL/gl.h>
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define NEXT(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))
#define DRIVER(function, name) ((__typeof__(&function))NEXT(glXGetProcAddress)(name))

void *glXGetProcAddress(const char *name);

// acts reports whether a quirk is on, and says so once, so that a test knows that it took effect.
static int acts(const char *quirk) {
    static int said;
    if (!strstr(getenv("QUIRK"), quirk)) return 0;
    if (!said++) fprintf(stderr, "quirk: %s\n", getenv("QUIRK"));
    return 1;
}

// As on Windows and macOS, GLFW does not return from its events during a resize. Here that lasts
// from a change of width until a key is pressed.
static int resizing;

static void raiseError(void) { DRIVER(glEnable, "glEnable")(GL_TRIANGLES); }

static void beginQuery(GLenum target, GLuint id) {
    if (acts("refused-query")) raiseError();
    else DRIVER(beginQuery, "glBeginQuery")(target, id);
}

static void getQuery(GLenum target, GLenum name, GLint *value) {
    if (acts("no-counter-bits")) *value = 0;
    else DRIVER(getQuery, "glGetQueryiv")(target, name, value);
}

static void getResult(GLuint id, GLenum name, GLuint64 *value) {
    if (acts("unreadable-result")) raiseError();
    else if (acts("no-result")) *value = 0;
    else DRIVER(getResult, "glGetQueryObjectui64v")(id, name, value);
}

// A frame with several samples takes a tenth of a second more, however quick the machine.
static void getSamplePosition(GLenum name, GLuint index, GLfloat *at) {
    if (index == 0 && acts("slow-samples")) usleep(100000);
    DRIVER(getSamplePosition, "glGetMultisamplefv")(name, index, at);
}

// Under another name, llvmpipe is treated as a GPU is. It can then draw only small models.
static const GLubyte *getString(GLenum name) {
    if (name == GL_RENDERER && acts("unknown-driver")) return (const GLubyte *)"unknown";
    return DRIVER(getString, "glGetString")(name);
}

// The first picture that is made during a resize fails.
static GLenum checkFramebuffer(GLenum target) {
    static int refused;
    if (resizing && acts("refused-picture") && !refused++) {
        fputs("refused\n", stderr);
        return GL_FRAMEBUFFER_UNSUPPORTED;
    }
    return DRIVER(checkFramebuffer, "glCheckFramebufferStatus")(target);
}

void *glXGetProcAddress(const char *name) {
    if (!strcmp(name, "glCheckFramebufferStatus")) return checkFramebuffer;
    if (!strcmp(name, "glGetString")) return getString;
    if (!strcmp(name, "glBeginQuery")) return beginQuery;
    if (!strcmp(name, "glGetQueryiv")) return getQuery;
    if (!strcmp(name, "glGetQueryObjectui64v")) return getResult;
    if (!strcmp(name, "glGetMultisamplefv")) return getSamplePosition;
    return NEXT(glXGetProcAddress)(name);
}

int XNextEvent(Display *display, XEvent *event) {
    static int width = 640; // as the tests open the window
    int status = NEXT(XNextEvent)(display, event);
    if (event->type == ConfigureNotify) {
        if (width != event->xconfigure.width) resizing = acts("modal-resize");
        width = event->xconfigure.width;
    }
    if (event->type == KeyPress) resizing = 0;
    return status;
}

int XQLength(Display *display) { return resizing || NEXT(XQLength)(display); }

// With "pauses", each time that the window went without looking at its input is printed, in milliseconds.
static double looked;
static pthread_t looker;

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int XPending(Display *display) {
    if (looked > 0 && milliseconds() - looked >= 1 && acts("pauses")) fprintf(stderr, "pause %.1f\n", milliseconds() - looked);
    looker = pthread_self();
    looked = milliseconds();
    return NEXT(XPending)(display);
}

// GLFW waits for input on the connection and on a pipe. Xlib waits for replies on the connection alone.
static int waited(int status, nfds_t count) {
    if (count > 1 && looked > 0 && pthread_equal(looker, pthread_self())) looked = milliseconds();
    return status;
}

int poll(struct pollfd *fds, nfds_t count, int timeout) { return waited(NEXT(poll)(fds, count, timeout), count); }

int ppoll(struct pollfd *fds, nfds_t count, const struct timespec *timeout, const sigset_t *mask) {
    return waited(NEXT(ppoll)(fds, count, timeout, mask), count);
}

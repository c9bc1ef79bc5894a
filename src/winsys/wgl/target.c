#include "winsys/wgl/target.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "winsys/wgl/bitmap.h"
#include "winsys/wgl/pixel_format.h"
#include "winsys/wgl/window.h"

/* A window carries its format as a property, which outlives a reload of the DLL but not the window,
 * even if Windows uses the handle again. */
static const WCHAR format_property[] = L"CandelaPixelFormat";

typedef struct Record {
    Target target;
    void *handle;      /* of the window, or else of the DC */
    bool has_property; /* another process's window may refuse it */
    HGDIOBJ bitmap;    /* the one that a memory DC had when its format was set */
    struct Record *next;
} Record;

static Lock records_lock;
static Record *records;

/* Returns the last-error value for unlock_records to restore. */
static DWORD lock_records(void)
{
    lock_acquire(&records_lock);
    return GetLastError();
}

static void unlock_records(DWORD last_error)
{
    lock_release(&records_lock);
    SetLastError(last_error);
}

bool dc_is_valid(HDC dc)
{
    DWORD error = GetLastError();
    DWORD type = GetObjectType(dc);
    SetLastError(error);
    return type == OBJ_DC || type == OBJ_MEMDC;
}

static int format_in_property(HWND window)
{
    int index = (int)(INT_PTR)GetPropW(window, format_property);
    return pixel_format_exists(index) ? index : 0;
}

static bool is_alive(const Record *record)
{
    switch (record->target.kind) {
    case TARGET_WINDOW:
        return record->has_property ? format_in_property(record->handle) != 0
                                    : IsWindow(record->handle);
    case TARGET_BITMAP:
        return GetObjectType(record->handle) == OBJ_MEMDC;
    default:
        return true;
    }
}

static Record *add_record(TargetKind kind, void *handle, int pixel_format)
{
    Record *record = memory_alloc(sizeof *record);
    if (record) {
        *record = (Record){.target = {kind, pixel_format, NULL}, .handle = handle, .next = records};
        records = record;
    }
    return record;
}

static void remove_record(Record *record)
{
    Record **link = &records;
    while (*link != record)
        link = &(*link)->next;
    *link = record->next;

    drawable_release(record->target.drawable);
    memory_free(record);
}

static Record *find_living(TargetKind kind, const void *handle)
{
    Record *record = records;
    while (record && (record->target.kind != kind || record->handle != handle))
        record = record->next;

    if (record && !is_alive(record)) {
        remove_record(record);
        return NULL;
    }
    return record;
}

static Record *find_window(HWND window)
{
    Record *record = find_living(TARGET_WINDOW, window);
    int earlier_format = record ? 0 : format_in_property(window);

    if (earlier_format) {
        record = add_record(TARGET_WINDOW, window, earlier_format);
        if (record)
            record->has_property = true;
    }
    return record;
}

static Record *find_record(HDC dc)
{
    Record *record = find_living(TARGET_PBUFFER, dc);
    if (record)
        return record;

    HWND window = WindowFromDC(dc);
    return window ? find_window(window) : find_living(TARGET_BITMAP, dc);
}

void target_sweep(void)
{
    DWORD error = lock_records();
    for (Record *record = records, *next; record; record = next) {
        next = record->next;
        if (!is_alive(record))
            remove_record(record);
    }
    unlock_records(error);
}

static DWORD set_window_format(HWND window, int index)
{
    if (!(pixel_format_at(index).descriptor.dwFlags & PFD_DRAW_TO_WINDOW))
        return ERROR_INVALID_PIXEL_FORMAT;

    Record *record = add_record(TARGET_WINDOW, window, index);
    if (!record)
        return ERROR_NOT_ENOUGH_MEMORY;

    /* A property on another process's window would outlive us. */
    DWORD process = 0;
    GetWindowThreadProcessId(window, &process);
    record->has_property = process == GetCurrentProcessId() &&
                           SetPropW(window, format_property, (HANDLE)(INT_PTR)index);
    return ERROR_SUCCESS;
}

static DWORD set_bitmap_format(HDC dc, int index)
{
    if (!(pixel_format_at(index).descriptor.dwFlags & PFD_DRAW_TO_BITMAP))
        return ERROR_INVALID_PIXEL_FORMAT;

    Record *record = add_record(TARGET_BITMAP, dc, index);
    if (!record)
        return ERROR_NOT_ENOUGH_MEMORY;

    record->bitmap = GetCurrentObject(dc, OBJ_BITMAP);
    return ERROR_SUCCESS;
}

/* A format is set once. Only a memory DC may have another, along with another bitmap. */
static DWORD set_format(HDC dc, int index)
{
    Record *record = find_record(dc);
    if (record && record->target.pixel_format == index)
        return ERROR_SUCCESS;

    if (record) {
        if (record->target.kind != TARGET_BITMAP ||
            record->bitmap == GetCurrentObject(dc, OBJ_BITMAP))
            return ERROR_INVALID_PIXEL_FORMAT;
        remove_record(record);
    }

    HWND window = WindowFromDC(dc);
    if (window)
        return set_window_format(window, index);
    return GetObjectType(dc) == OBJ_MEMDC ? set_bitmap_format(dc, index) : ERROR_INVALID_HANDLE;
}

BOOL WINAPI wglSetPixelFormat(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)descriptor;
    if (!dc_is_valid(dc))
        return fail(ERROR_INVALID_HANDLE);
    if (!pixel_format_exists(index)) {
        log_message("SetPixelFormat: there is no format %d", index);
        return fail(ERROR_INVALID_PARAMETER);
    }

    target_sweep();

    DWORD error = lock_records();
    DWORD failure = set_format(dc, index);
    unlock_records(failure ? failure : error);

    if (failure == ERROR_NOT_ENOUGH_MEMORY)
        log_message("SetPixelFormat: out of memory");
    else if (failure)
        log_message("SetPixelFormat: format %d does not suit the DC, or it has another", index);
    return !failure;
}

int target_pixel_format(HDC dc)
{
    if (!dc_is_valid(dc))
        return fail(ERROR_INVALID_HANDLE);

    DWORD error = lock_records();
    const Record *record = find_record(dc);
    int index = record ? record->target.pixel_format : 0;
    unlock_records(index ? error : ERROR_INVALID_PIXEL_FORMAT);
    return index;
}

int WINAPI wglGetPixelFormat(HDC dc)
{
    return target_pixel_format(dc);
}

static Target open_record(Record *record, HDC dc)
{
    Target *target = &record->target;

    if (!target->drawable) {
        SurfaceFormat format = pixel_format_at(target->pixel_format).surface;
        target->drawable = target->kind == TARGET_WINDOW
                               ? window_create(record->handle, dc, &format)
                               : bitmap_create(dc, &format);
    }

    drawable_retain(target->drawable);
    return *target;
}

Target target_open(HDC dc)
{
    DWORD error = lock_records();
    Record *record = find_record(dc);
    Target target = record ? open_record(record, dc) : (Target){TARGET_NONE, 0, NULL};
    unlock_records(error);
    return target;
}

bool target_add_pbuffer(HDC dc, int pixel_format, Drawable *drawable)
{
    DWORD error = lock_records();
    Record *record = add_record(TARGET_PBUFFER, dc, pixel_format);
    if (record)
        record->target.drawable = drawable_retain(drawable);
    unlock_records(error);
    return record != NULL;
}

bool target_remove_pbuffer(HDC dc)
{
    DWORD error = lock_records();
    Record *record = find_living(TARGET_PBUFFER, dc);
    bool was_found = record != NULL;
    if (record)
        remove_record(record);
    unlock_records(error);
    return was_found;
}

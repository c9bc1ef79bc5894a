#include "base/thread_slot.h"

_Thread_local void *thread_slot __attribute__((tls_model("initial-exec")));

bool thread_slot_set(void *value)
{
    thread_slot = value;
    return true;
}

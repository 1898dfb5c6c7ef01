/* Looking at the types in a value, at every depth, without changing one.
 *
 *   twins::copy value                         a twin that shares nothing with it, and has the same types and texts
 *   twins::stray ours theirs untouched isDue  describes the first part of `ours` that breaks the rule on types, if any
 *
 * Those three were twins, before our command got one and the built-in another. With `isDue`, the numbers and byte
 * arrays that the built-in has made strings of must be strings in ours too. */

#include <string.h>
#include <tcl.h>

#if TCL_MAJOR_VERSION < 9 && !defined(TCL_SIZE_MAX)
typedef int Tcl_Size;
#endif

static const char *type_of(Tcl_Obj *value)
{
    return value == NULL || value->typePtr == NULL ? "pure string" : value->typePtr->name;
}

static int is(Tcl_Obj *value, const char *type)
{
    return strcmp(type_of(value), type) == 0;
}

static int is_integer(Tcl_Obj *value)
{
    return is(value, "int") || is(value, "wideInt");
}

static int has_parts(Tcl_Obj *value)
{
    return is(value, "list") || is(value, "dict");
}

/* A new list of the elements of a list, or of the keys and values of a dictionary. It is empty for any other value. */
static Tcl_Obj *parts_of(Tcl_Obj *value)
{
    Tcl_Obj *parts = Tcl_NewObj();

    Tcl_IncrRefCount(parts);
    if (value != NULL && is(value, "list")) {
        Tcl_ListObjAppendList(NULL, parts, value);
    } else if (value != NULL && is(value, "dict")) {
        Tcl_DictSearch search;
        Tcl_Obj *key, *item;
        int done;

        for (Tcl_DictObjFirst(NULL, value, &search, &key, &item, &done); !done;
            Tcl_DictObjNext(&search, &key, &item, &done)) {
            Tcl_ListObjAppendElement(NULL, parts, key);
            Tcl_ListObjAppendElement(NULL, parts, item);
        }
    }
    return parts;
}

static Tcl_Size length_of(Tcl_Obj *list)
{
    Tcl_Size length;

    Tcl_ListObjLength(NULL, list, &length);
    return length;
}

static Tcl_Obj *element_of(Tcl_Obj *list, Tcl_Size at)
{
    Tcl_Obj *element;

    Tcl_ListObjIndex(NULL, list, at, &element);
    return element;
}

/* `made` has the twins so far, so that a value which occurs twice has one twin. */
static Tcl_Obj *twin_of(Tcl_Obj *value, Tcl_HashTable *made)
{
    int is_new;
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(made, (char *)value, &is_new);
    Tcl_Obj *parts, *twin;

    if (!is_new) {
        return Tcl_GetHashValue(entry);
    }
    parts = parts_of(value);
    twin = length_of(parts) == 0 ? Tcl_DuplicateObj(value) : Tcl_NewObj();
    for (Tcl_Size at = 0; at < length_of(parts); at++) {
        Tcl_Obj *part = twin_of(element_of(parts, at), made);

        if (is(value, "list")) {
            Tcl_ListObjAppendElement(NULL, twin, part);
        } else {
            Tcl_DictObjPut(NULL, twin, part, twin_of(element_of(parts, ++at), made));
        }
    }
    /* Tcl drops this type from a copy if the characters have not been counted. */
    if (is(value, "string")) {
        Tcl_ConvertToType(NULL, twin, value->typePtr);
    }
    if (value->bytes != NULL && twin->bytes == NULL) {
        twin->bytes = memcpy(Tcl_Alloc(value->length + 1), value->bytes, value->length + 1);
        twin->length = value->length;
    }
    Tcl_DecrRefCount(parts);
    Tcl_SetHashValue(entry, twin);
    return twin;
}

static int copy(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_HashTable made;

    if (objc != 2) {
        return TCL_ERROR;
    }
    Tcl_InitHashTable(&made, TCL_ONE_WORD_KEYS);
    Tcl_SetObjResult(interp, twin_of(objv[1], &made));
    Tcl_DeleteHashTable(&made);
    return TCL_OK;
}

/* `theirs` is null if the built-in has let go of this part, and `untouched` if the part has been parsed from a text. */
static int is_allowed(Tcl_Obj *ours, Tcl_Obj *theirs, Tcl_Obj *untouched, int is_due)
{
    /* A failed lset drops the text that it has made to convert a value. */
    int had_text = untouched == NULL || untouched->bytes != NULL || (is(ours, "list") && !has_parts(untouched));
    int may_have_text = had_text || theirs == NULL || theirs->bytes != NULL;
    int shows_text = is(ours, "double") || is(ours, "bytearray");

    /* Whether Tcl converts an empty text depends on where that is stored, which a twin does not keep. */
    if (ours->bytes != NULL && ours->length == 0 && is(ours, "list")) {
        return 1;
    }
    /* The built-in has made a string of what had this part, and may have made one of the part elsewhere. */
    if (theirs == NULL && is(ours, "string")) {
        return 1;
    }
    if (!is(ours, type_of(untouched)) && (theirs == NULL || !is(ours, type_of(theirs)))) {
        return 0;
    }
    if (ours->bytes != NULL && !may_have_text && !is_integer(ours)) {
        return 0;
    }
    if (!is_due || theirs == NULL) {
        return 1;
    }
    if (is(theirs, "string") && (shows_text || is_integer(ours) || is(ours, "bignum"))) {
        return 0;
    }
    return !(shows_text && ours->bytes == NULL && theirs->bytes != NULL);
}

static const char *remark_on(Tcl_Obj *value)
{
    return value != NULL && value->bytes == NULL ? " with no text" : "";
}

/* Null if all is well. */
static Tcl_Obj *first_stray(Tcl_Obj *ours, Tcl_Obj *theirs, Tcl_Obj *untouched, int is_due)
{
    Tcl_Obj *parts[3], *found = NULL;
    Tcl_Size count;

    if (!is_allowed(ours, theirs, untouched, is_due)) {
        return Tcl_ObjPrintf("is %s%s, after the built-in %s%s, and was %s%s", type_of(ours), remark_on(ours),
            theirs == NULL ? "gone" : type_of(theirs), remark_on(theirs), type_of(untouched), remark_on(untouched));
    }
    if (!has_parts(ours)) {
        return NULL;
    }
    parts[0] = parts_of(ours);
    parts[1] = parts_of(theirs);
    parts[2] = parts_of(untouched);
    count = length_of(parts[0]);
    for (Tcl_Size at = 0; at < count && found == NULL; at++) {
        Tcl_Obj *part = element_of(parts[0], at);
        Tcl_Obj *their_part = length_of(parts[1]) == count ? element_of(parts[1], at) : NULL;
        Tcl_Obj *untouched_part = length_of(parts[2]) == count ? element_of(parts[2], at) : NULL;
        /* A dictionary that has a text becomes a list by way of that. */
        int is_parsed = !is(ours, type_of(untouched)) && ours->bytes != NULL;
        Tcl_Obj *inner = first_stray(part, their_part, is_parsed ? NULL : untouched_part, is_due);

        if (inner != NULL) {
            Tcl_IncrRefCount(inner);
            found = Tcl_ObjPrintf("%d %s", (int)at, Tcl_GetString(inner));
            Tcl_DecrRefCount(inner);
        }
    }
    for (int side = 0; side < 3; side++) {
        Tcl_DecrRefCount(parts[side]);
    }
    return found;
}

static int stray(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *found;

    if (objc != 5) {
        return TCL_ERROR;
    }
    found = first_stray(objv[1], objv[2], objv[3], strcmp(Tcl_GetString(objv[4]), "1") == 0);
    if (found != NULL) {
        Tcl_SetObjResult(interp, found);
    }
    return TCL_OK;
}

int Twins_Init(Tcl_Interp *interp)
{
    Tcl_CreateObjCommand(interp, "::twins::copy", copy, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::twins::stray", stray, NULL, NULL);
    return TCL_OK;
}

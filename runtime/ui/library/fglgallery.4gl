# Drives WEBCOMPONENT fields whose COMPONENTTYPE is "fglgallery".
IMPORT util

PUBLIC CONSTANT FGLGALLERY_TYPE_MOSAIC = 1
PUBLIC CONSTANT FGLGALLERY_TYPE_LIST = 2
PUBLIC CONSTANT FGLGALLERY_TYPE_THUMBNAILS = 3
PUBLIC CONSTANT FGLGALLERY_TYPE_SLIDESHOW = 4

PUBLIC CONSTANT FGLGALLERY_SIZE_XSMALL = 1
PUBLIC CONSTANT FGLGALLERY_SIZE_SMALL = 2
PUBLIC CONSTANT FGLGALLERY_SIZE_NORMAL = 4
PUBLIC CONSTANT FGLGALLERY_SIZE_LARGE = 7
PUBLIC CONSTANT FGLGALLERY_SIZE_XLARGE = 11

# The value of the field, as util.JSON reads and writes it.
PUBLIC TYPE t_struct_value RECORD
    current INTEGER,
    selected DYNAMIC ARRAY OF INTEGER
END RECORD

PRIVATE TYPE t_picture RECORD
    path STRING,
    title STRING,
    flushed BOOLEAN
END RECORD

PRIVATE DEFINE galleries DYNAMIC ARRAY OF RECORD
    field_name STRING,
    ratio DECIMAL(5, 2),
    pictures DYNAMIC ARRAY OF t_picture
END RECORD

# Each part of a program may initialize and finalize; the last one to finalize frees the galleries.
PRIVATE DEFINE users INTEGER

PUBLIC FUNCTION initialize()
    LET users = users + 1
END FUNCTION

PUBLIC FUNCTION finalize()
    IF users > 0 THEN
        LET users = users - 1
    END IF
    IF users == 0 THEN
        CALL galleries.clear()
    END IF
END FUNCTION

PUBLIC FUNCTION create(name STRING) RETURNS SMALLINT
    DEFINE id SMALLINT
    FOR id = 1 TO galleries.getLength()
        IF galleries[id].field_name IS NULL THEN
            EXIT FOR
        END IF
    END FOR
    LET galleries[id].field_name = name
    LET galleries[id].ratio = 1
    RETURN id
END FUNCTION

PUBLIC FUNCTION destroy(id SMALLINT)
    CALL check_id(id)
    LET galleries[id].field_name = NULL
    CALL galleries[id].pictures.clear()
END FUNCTION

PUBLIC FUNCTION addImage(id SMALLINT, path STRING, title STRING)
    DEFINE position INTEGER
    LET position = getImageCount(id) + 1
    LET galleries[id].pictures[position].path = path
    LET galleries[id].pictures[position].title = title
    LET galleries[id].pictures[position].flushed = FALSE
END FUNCTION

PUBLIC FUNCTION flush(id SMALLINT)
    DEFINE position INTEGER
    LET position = getImageCount(id)
    IF position == 0 THEN
        RETURN
    END IF
    # New pictures are always at the end.
    IF galleries[id].pictures[position].flushed THEN
        RETURN
    END IF
    CALL ui.Interface.frontCall("webcomponent", "call",
        [galleries[id].field_name, "flush", util.JSON.stringify(galleries[id].pictures)], [])
    FOR position = 1 TO getImageCount(id)
        LET galleries[id].pictures[position].flushed = TRUE
    END FOR
END FUNCTION

PUBLIC FUNCTION display(id SMALLINT, type SMALLINT, size SMALLINT)
    CALL flush(id)
    CALL ui.Interface.frontCall("webcomponent", "call",
        [galleries[id].field_name, "display", type, size, galleries[id].ratio], [])
END FUNCTION

PUBLIC FUNCTION clean(id SMALLINT)
    CALL check_id(id)
    CALL galleries[id].pictures.clear()
    CALL ui.Interface.frontCall("webcomponent", "call", [galleries[id].field_name, "clean"], [])
END FUNCTION

# The positions are those before any deletion, in any order.
PUBLIC FUNCTION deleteImages(id SMALLINT, positions DYNAMIC ARRAY OF INTEGER)
    DEFINE doomed DICTIONARY OF BOOLEAN
    DEFINE index INTEGER
    CALL check_id(id)
    FOR index = 1 TO positions.getLength()
        LET doomed[positions[index]] = TRUE
    END FOR
    FOR index = getImageCount(id) TO 1 STEP -1
        IF doomed.contains(index) THEN
            CALL galleries[id].pictures.deleteElement(index)
        END IF
    END FOR
    CALL ui.Interface.frontCall("webcomponent", "call",
        [galleries[id].field_name, "deleteImages", util.JSON.stringify(positions)], [])
END FUNCTION

PUBLIC FUNCTION getImageCount(id SMALLINT) RETURNS INTEGER
    CALL check_id(id)
    RETURN galleries[id].pictures.getLength()
END FUNCTION

PUBLIC FUNCTION getPath(id SMALLINT, position INTEGER) RETURNS STRING
    IF position >= 1 AND position <= getImageCount(id) THEN
        RETURN galleries[id].pictures[position].path
    END IF
    RETURN NULL
END FUNCTION

PUBLIC FUNCTION getTitle(id SMALLINT, position INTEGER) RETURNS STRING
    IF position >= 1 AND position <= getImageCount(id) THEN
        RETURN galleries[id].pictures[position].title
    END IF
    RETURN NULL
END FUNCTION

PUBLIC FUNCTION setMultipleSelection(id SMALLINT, enabled BOOLEAN)
    CALL check_id(id)
    CALL ui.Interface.frontCall("webcomponent", "call",
        [galleries[id].field_name, "setMultipleSelection", IIF(enabled, "enable", "disable")], [])
END FUNCTION

# Takes effect at the next display().
PUBLIC FUNCTION setImageAspectRatio(id SMALLINT, ratio DECIMAL(5, 2))
    CALL check_id(id)
    LET galleries[id].ratio = ratio
END FUNCTION

PRIVATE FUNCTION check_id(id SMALLINT)
    IF id >= 1 AND id <= galleries.getLength() THEN
        IF galleries[id].field_name IS NOT NULL THEN
            RETURN
        END IF
    END IF
    DISPLAY SFMT("fglgallery: no gallery has the id %1; call fglgallery.create() first.", id)
    EXIT PROGRAM 1
END FUNCTION

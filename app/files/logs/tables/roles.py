"""Which column plays which role: as the user says, as the header says, or as a known layout has it."""

from dataclasses import replace

from app.files.logs.choices import Ambiguous, Choices
from app.files.logs.tables import producers, witnesses
from app.files.logs.tables.by_layout import from_layout
from app.files.logs.tables.by_name import from_header, unordered_angles, with_time_and_place
from app.files.logs.tables.evidence import rises, unit_runs
from app.files.logs.tables.head import Head
from app.files.logs.tables.names import Group, names_in
from app.files.logs.tables.plan import FORMS, FRACTIONS, POSITION, ROLES, Plan
from app.files.text.notation import listed

_SPELLINGS = (
    {"time": "t", "timestamp": "t"} | {f"q{c}": c for c in "wxyz"} | {f"t{c}": f"p{c}" for c in "xyz"}
)


def _suggested(head: Head, order: str) -> str:
    """A value for --columns that reads the table's quaternion in this order, "wxyz" or "xyzw"."""
    runs = unit_runs(head) or ([head.width - 4] if head.width in (4, 5) else [])
    if not runs:
        raise ValueError(
            "no four neighbouring columns hold unit quaternions: name each column, as in --columns t,w,x,y,z"
        )
    roles = dict(zip(order, range(runs[-1], runs[-1] + 4), strict=True))
    if head.headers:
        roles = with_time_and_place(head, names_in(head.headers[0]), Group("", roles))
    elif runs[-1] not in (0, 3) and rises(head, 0):
        roles["t"] = 0
    by_column = {column: role for role, column in roles.items()}
    return ",".join(by_column.get(column, "_") for column in range(max(by_column) + 1))


def _from_user(head: Head, text: str) -> Plan:
    header = (head.headers or [[""] * head.width])[-1 if len(head.headers) < 2 else 0]
    if text.strip().lower() in ("wxyz", "xyzw"):
        text = _suggested(head, text.strip().lower())
    roles: dict[str, int] = {}
    for place, entry in enumerate(text.split(",") if "," in text else text.split()):
        role, named, where = (part.strip() for part in entry.partition("="))
        role = _SPELLINGS.get(role.lower(), role.lower())
        if role in ("", "_", "-", "skip"):
            continue
        if role not in ROLES or role in roles:
            raise ValueError(
                f"--columns takes each of {', '.join(ROLES)} at most once, and _ to skip, but not {entry[:20]!r}"
            )
        titles = (
            c for names in head.headers for c, name in enumerate(names) if name.lower() == where.lower()
        )
        roles[role] = place if not named else int(where[:9]) - 1 if where.isdecimal() else next(titles, -1)
        if not 0 <= roles[role] < head.width:
            raise ValueError(
                f"--columns asks for {where[:40] or f'column {place + 1}'}, which is not among its {head.width} columns"
            )
    plan = Plan(roles, header)
    if set(roles) - {"t", "id", *FRACTIONS} not in (
        {*FORMS.get(plan.form, "?")},
        {*FORMS.get(plan.form, "?"), *POSITION},
    ):
        raise ValueError(
            "--columns must name one whole rotation, such as w,x,y,z or roll,pitch,yaw, and all of px,py,pz or none"
        )
    return plan


def _of_angles(head: Head, plan: Plan, choices: Choices) -> Plan:
    """The plan for three angles about x, y and z, if anything says in which order they turn."""
    if choices.sequence or choices.producer or producers.marked(head) == "unity":
        return plan
    vector = plan.as_form("rotation vector").columns
    raise Ambiguous(
        "does not say in which order its three angles turn",
        ": add the --sequence that its producer uses (xyz for Blender and ROS, XYZ for three.js), "
        f"or --producer unity, or for a rotation vector --columns {vector}",
        {
            "Blender and ROS": replace(choices, columns=plan.columns, sequence="xyz"),
            "three.js": replace(choices, columns=plan.columns, sequence="XYZ"),
            "Unity": replace(choices, columns=plan.columns, producer="unity"),
            "OpenCV and UR robots": replace(choices, columns=vector),
        },
    )


def _of_four_numbers(head: Head, choices: Choices) -> Plan:
    """The plan for a quaternion whose parts have no names, if the other columns show their order."""
    first, last = _suggested(head, "wxyz"), _suggested(head, "xyzw")
    plans = {text: _from_user(head, text) for text in (first, last)}
    readings = {text: head.values[:, [plan.roles[part] for part in "wxyz"]] for text, plan in plans.items()}
    if len(fitting := witnesses.judged(head, readings).fitting) == 1:
        return plans[fitting[0]]
    raise Ambiguous(
        "does not say whether the scalar comes first or last",
        f": add --columns {first} or --columns {last}",
        {
            "Eigen, MATLAB, PX4": replace(choices, columns=first),
            "ROS, SciPy, Unity": replace(choices, columns=last),
        },
    )


def plan_for(head: Head, choices: Choices) -> Plan:
    """Give the columns their roles: from the user's choices, the header or a known layout, in that order.

    Raises `Ambiguous` if none of them settles it.
    """
    if not choices.columns and (plan := from_header(head, choices.track)):
        return plan
    plan = _from_user(head, choices.columns) if choices.columns else _unnamed(head, choices)
    return plan._replace(body=choices.track)


def _unnamed(head: Head, choices: Choices) -> Plan:
    if plan := from_layout(head):
        return plan
    if (choices.sequence or not unit_runs(head)) and (roles := unordered_angles(head)):
        return _of_angles(head, Plan(roles, head.headers[0]), choices)
    if unit_runs(head) or (head.width == 4 and not head.headers):
        return _of_four_numbers(head, choices)
    found = f"the columns {listed(head.headers[-1])}" if head.headers else f"its {head.width} unnamed columns"
    raise Ambiguous(
        f"holds no rotation that can be recognised in {found}", "; if it has one, name it with --columns"
    )

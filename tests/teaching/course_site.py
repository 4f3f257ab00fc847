"""Zips and worksheets in the shapes that Moodle's source gives them."""

import io
import zipfile
from dataclasses import replace
from functools import cache

from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.student import hand_in_file
from tests.teaching.scripted_student import hand_in_for

WEEK = Assignment("c0de", "Week 3", ("static-head",))  # five questions
PDF, PHOTO = b"%PDF-1.7\n" + bytes(500), b"\xff\xd8\xff\xe0" + bytes(500)
SHEET = (
    '\ufeffIdentificador,"Nome completo","Número de identificação",Status,Nota,"Nota máxima",'
    '"Última modificação (nota)","Comentários de feedback"\n'
    'Participante101,"Ana Conceição",0012345,"Enviado para avaliação",,"100,00",-,\n'
    'Participante102,"João D\'Ávila",0012346,Enviado,,"100,00","terça, 3 mar. 2026, 10:00",\n'
    'Participante103,"Caio Reis",0012347,Enviado,"55,00","100,00",-,"Disse ""oi"",\r\ne saiu"\n'
)


@cache
def handed(student, wrong=0):
    """A hand-in whose last `wrong` questions are left unanswered."""
    hand_in = hand_in_for(WEEK, student)
    work = hand_in.works[0]
    return hand_in.with_work(replace(work, answers=dict(list(work.answers.items())[: 5 - wrong])))


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return out.getvalue()


def class_files(joint="/"):
    """Ana has five right, João three and a PDF, and Caio sent a photo."""
    return {
        f"Ana Conceição_101_assignsubmission_file{joint}a.json": hand_in_file.dumps(
            handed("0012345")
        ),
        f"João D'Ávila_102_assignsubmission_file{joint}b.json": hand_in_file.dumps(handed("B", 2)),
        f"João D'Ávila_102_assignsubmission_file{joint}relatório.pdf": PDF,
        f"Caio Reis_103_assignsubmission_file{joint}IMG_1.jpg": PHOTO,
    }
